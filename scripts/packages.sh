# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced to ask apt what it offers, and to get packages' files without installing them.

# shellcheck source=scripts/common.sh
. "${BASH_SOURCE[0]%/*}/common.sh"

has_apt()
{
	command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

# Package lists that are missing or a day old name versions that may be gone.
refresh_package_lists()
(
	lock apt-lists
	if [ -z "$(find "$cache/apt-updated" -mtime -1 2>/dev/null)" ]; then
		as_root apt-get -qq update >&2
		touch "$cache/apt-updated"
	fi
)

# offered PATTERN: the packages whose whole names match, lowest version number first.
offered()
{
	has_apt || return 0
	refresh_package_lists
	apt-cache pkgnames | { grep -xE "$1" || true; } | sort -V
}

# Reads "apt-cache show", and prints the name of each dependency. Of "a | b" that is a.
dependency_names()
{
	sed -n 's/^Depends: //p' | tr , '\n' | awk '{ sub(/:.*/, "", $1); print $1 }'
}

# dependencies PACKAGE PATTERN: those of its direct dependencies whose names match.
dependencies()
{
	{ apt-cache show --no-all-versions "$1" 2>/dev/null || true; } | dependency_names |
		awk -v pattern="$2" '$0 ~ pattern'
}

# unpack DIRECTORY PACKAGE...
unpack()
{
	local into=$1 downloads package
	shift
	downloads=$(mktemp -d)
	chmod 777 "$downloads"
	(cd "$downloads" && apt-get -qq download "$@" >&2) || die "cannot download $*"
	mkdir -p "$into"
	for package in "$downloads"/*.deb; do
		dpkg-deb -x "$package" "$into" || die "cannot unpack ${package##*/}"
	done
	rm -rf "$downloads"
}

# file_of PACKAGE PATH: prints where that file of the package is, without installing it, which
# could start a service. PATH has no leading /usr, as Debian 13 moved files to there.
file_of()
(
	local name=package-${1/:/-} top='' path
	if has_apt; then
		top=$cache/$name
		lock "$name"
		if [ ! -d "$top" ]; then
			refresh_package_lists
			rm -rf "$top.new"
			unpack "$top.new" "$1"
			mv "$top.new" "$top"
		fi
	fi
	for path in "$top/usr/$2" "$top/$2"; do
		[ ! -e "$path" ] || { echo "$path"; return; }
	done
	die "there is no /usr/$2: install what Debian calls $1, and run this again"
)
