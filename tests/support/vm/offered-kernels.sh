# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced to choose among the kernels that apt offers.
#
# Debian publishes a kernel update in steps: the signed image and the packages that name the
# latest release follow the rest by hours or days. Meanwhile the release that they name may have
# lost its headers, and the new one has only an unsigned image.

# shellcheck source=scripts/packages.sh
. "${BASH_SOURCE[0]%/*}/../../../scripts/packages.sh"
# shellcheck source=scripts/architecture.sh
. "${BASH_SOURCE[0]%/*}/../../../scripts/architecture.sh"

# parts PACKAGE...: those, and their dependencies that are pieces of the same kernel.
parts()
{
	local package
	for package; do
		[[ ${package%-unsigned} != *-$flavour ]] || package+=$package_suffix
		echo "$package"
		# shellcheck disable=SC2046 # package names have no spaces
		parts $(dependencies "$package" '^linux-(base|binary|headers|kbuild|modules)-[0-9]')
	done
}

all_offered()
{
	[ "$(apt-cache show --no-all-versions "$@" 2>/dev/null | grep -c '^Filename: ')" = $# ]
}

# packages_of RELEASE: prints what makes up its headers and image, or fails if apt lacks a piece.
packages_of()
{
	local image packages
	for image in "linux-image-$1" "linux-image-$1-unsigned" \
		"linux-binary-unsigned-$1 linux-modules-$1"; do
		# shellcheck disable=SC2086 # the last choice is two packages
		mapfile -t packages < <(parts "linux-headers-$1" $image | sort -u)
		if all_offered "${packages[@]}"; then
			printf '%s\n' "${packages[@]}"
			return 0
		fi
	done
	return 1
}

# whole_release RELEASE FLAVOUR: that release if apt has all of it, or else the newest of the same
# series, such as 6.12, that apt has all of.
whole_release()
{
	local major minor release
	IFS=.+- read -r major minor _ <<<"$1"
	for release in "$1" $(offered "linux-headers-$major\.${minor}[.+][^-]*(-[0-9]+)?-$2" | tac); do
		release=${release#linux-headers-}
		if packages_of "$release" >/dev/null; then
			echo "$release"
			return
		fi
	done
}

# offered_release default|newest|cloud: prints nothing if apt has no kernel for the role.
offered_release()
{
	local wanted=$flavour metas meta named
	has_apt || return 0
	refresh_package_lists
	[ "$1" != cloud ] || wanted=cloud-$flavour
	metas=linux-headers-$wanted
	[ "$1" != newest ] || metas+=" $(offered "linux-headers-[0-9]+\.[0-9]+-$wanted")"

	for meta in $metas; do
		if [ "$1" = newest ]; then
			{ apt-cache show "$meta$package_suffix" 2>/dev/null || true; } | dependency_names
		else
			dependencies "$meta$package_suffix" .
		fi
	done | sed -n 's/^linux-headers-//p' | while read -r named; do
		whole_release "$named" "$wanted"
	done | sort -V | tail -n 1
}
