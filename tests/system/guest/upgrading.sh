# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# A machine with 0.1, whose programs are upgraded while they run. Its module stays until a reboot.

# shellcheck source=tests/system/guest/installed.sh
. /tests/installed.sh

# version_holding UNIT: run through /proc, the program calls itself "exe".
version_holding()
{
	"/proc/$(systemctl show --property=MainPID --value "$1")/exe" --version
}

the_upgrade_restarts_what_was_bound()
{
	same 'exe 0.1.0' "$(version_holding lgdisplay@ttyS1)"
	# It kept services from starting on the host, where this /usr was made.
	rm /usr/sbin/policy-rc.d
	dpkg -i /new.deb
	what_was_bound_is_there
	for unit in lgdisplay@{ttyS1,ttyUSB0} lgdisplay-net@sign; do
		eventually systemctl is-active "$unit"
		same "exe $(dpkg-deb -f /new.deb Version)" "$(version_holding "$unit")"
	done
	reaches set01 tv
	reaches usb usb0
	reaches sign sign
}

check bind_attaches_the_displays
check the_main_job_runs_on_the_module_from_DKMS
check the_upgrade_restarts_what_was_bound
