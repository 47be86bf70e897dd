# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced after guest.sh, to put a program from one of the system's packages into the guest.

# ser2net loads these with dlopen(), so ldd does not list them.
guest_add_ser2net_plugins()
{
	local plugin
	for plugin in /usr/lib{,64,exec}{,"/${triplet:?}"}/gensio/*/libgensio_{net,serialdev}.so; do
		[ ! -e "$plugin" ] || guest_add_programs "${plugin%/*}" "$plugin"
	done
}

# guest_add_packaged PACKAGE PATH: as for file_of.
guest_add_packaged()
{
	local package=$1${package_suffix?} program libraries
	program=$(file_of "$package" "$2")
	if has_apt; then
		mapfile -t libraries < <(dependencies "$package" ^lib)
		scripts/need-packages "${libraries[@]/%/$package_suffix}"
	fi
	guest_add_programs /usr/bin "$program"
	[ "$1" != ser2net ] || guest_add_ser2net_plugins
}
