# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced by the build and test scripts.

# Downloads and the checking kernel outlive a checkout.
cache=${LGDISPLAY_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/lgdisplay}

die()
{
	echo "${0##*/}: $*" >&2
	exit 1
}

# lock NAME: keeps other runs away from one cache entry until this one exits.
lock()
{
	mkdir -p "$cache"
	exec 9>"$cache/$1.lock"
	flock 9
}

as_root()
{
	if [ "$(id -u)" = 0 ]; then
		"$@"
	else
		sudo "$@"
	fi
}

# Package lists that are missing or a day old name versions that may be gone.
refresh_package_lists()
{
	if [ -z "$(find "$cache/apt-updated" -mtime -1 2>/dev/null)" ]; then
		as_root apt-get -qq update >&2
		mkdir -p "$cache"
		touch "$cache/apt-updated"
	fi
}

# dependencies PACKAGE PATTERN: the direct dependencies whose names match.
dependencies()
{
	apt-cache depends "$1" | awk -v pattern="$2" '$1 ~ /Depends:/ && $2 ~ pattern { print $2 }'
}

# unpack DIRECTORY PACKAGE...: the packages' files, without installing them.
unpack()
{
	local into=$1 downloads package
	shift
	downloads=$(mktemp -d)
	chmod 777 "$downloads"
	(cd "$downloads" && apt-get -qq download "$@" >&2)
	mkdir -p "$into"
	for package in "$downloads"/*.deb; do
		dpkg-deb -x "$package" "$into"
	done
	rm -rf "$downloads"
}
