# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The next boot, on a newer kernel if there is one.

# shellcheck source=tests/system/guest/installed.sh
. /tests/installed.sh

a_port_can_be_unbound_and_bound_again()
{
	lgctl unbind usb
	[ ! -e $sets/usb ]
	same $sets/again "$(lgctl bind /dev/ttyUSB0 --set 1::again)"
	reaches again usb0
}

the_lgattach_of_0.1_works_with_this_module()
{
	lgctl unbind set01
	same 'lgattach 0.1.0' "$(/old/usr/bin/lgattach --version)"
	tell tv 'put 1 ka 00'
	tell tv 'put 1 xb 90'
	tell tv 'put 1 kf 00'
	same $sets/set01 "$(/old/usr/bin/lgattach --background /dev/ttyS1)"
	main_job set01 tv
}

check what_was_bound_is_there
check the_main_job_runs_on_the_module_from_DKMS
check a_port_can_be_unbound_and_bound_again
[ ! -d /old ] || check the_lgattach_of_0.1_works_with_this_module
