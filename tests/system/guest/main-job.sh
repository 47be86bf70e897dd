# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The guest's side of tests/system/main-job: one TV on a USB adapter.

# shellcheck source=tests/system/guest/bench.sh
. /tests/bench.sh

bind_hands_the_adapter_to_systemd()
{
	eventually test -e /dev/ttyUSB0
	udevadm settle
	same $sets/set01 "$(lgctl bind /dev/ttyUSB0 --set 1)"
	systemctl is-active lgdisplay@ttyUSB0
}

the_main_job_runs_under_systemd()
{
	main_job set01 tv
	udevadm settle
	same lgdisplay "$(stat -c %G $sets/set01/power)"
}

unbind_removes_the_display()
{
	lgctl unbind set01
	[ ! -e $sets/set01 ]
	fails systemctl is-active lgdisplay@ttyUSB0
}

simulate tv --serial /dev/ttyS5

check bind_hands_the_adapter_to_systemd
check the_main_job_runs_under_systemd
check unbind_removes_the_display
