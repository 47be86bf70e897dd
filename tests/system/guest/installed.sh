# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The guest's side of tests/system/install-in-copy: a first boot binds, and a second finds it.

# shellcheck source=tests/system/guest/bench.sh
. /tests/bench.sh

bind_attaches_the_display()
{
	same $sets/set01 "$(lgctl bind /dev/ttyS1)"
	same $sets/sign "$(lgctl bind tcp://127.0.0.1 --set 1:signage:sign)"
	cp /etc/lgdisplay/*.conf /out
}

what_was_bound_is_there_after_a_reboot()
{
	eventually test -e $sets/set01
	eventually grep -x ok $sets/sign/link
	udevadm settle
}

the_main_job_runs_on_the_module_from_DKMS()
{
	says /updates/dkms/ modinfo -n lgdisplay
	main_job set01 tv
	main_job sign sign
	same lgdisplay "$(stat -c %G $sets/set01/power)"
}

simulate tv --serial /dev/ttyS4
simulate sign --tcp 9761 --set 1:signage
if [ -e /etc/lgdisplay/set01.conf ]; then
	check what_was_bound_is_there_after_a_reboot
else
	check bind_attaches_the_display
fi
check the_main_job_runs_on_the_module_from_DKMS
