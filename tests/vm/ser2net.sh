# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced after guest.sh.

# guest_add_ser2net: it is unpacked, because installing it would start a service.
guest_add_ser2net()
{
	local unpacked=${cache:?}/ser2net plugin
	scripts/need-packages libgensio4 libyaml-0-2
	(
		lock ser2net
		if [ ! -x "$unpacked/usr/sbin/ser2net" ]; then
			refresh_package_lists
			unpack "$unpacked" ser2net
		fi
	)
	guest_add_programs /usr/bin "$unpacked/usr/sbin/ser2net"
	for plugin in $(dpkg -L libgensio4 | grep -E '/libgensio_(net|serialdev)\.so$'); do
		guest_add_programs "${plugin%/*}" "$plugin"
	done
}
