# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# A machine with an old release, whose programs are upgraded while they run. The old module stays
# loaded, as it does until a reboot.

# shellcheck source=tests/system/guest/installed.sh
. /tests/installed.sh

units=(lgdisplay@{ttyS1,ttyUSB0} lgdisplay-net@sign)

# runs_version UNIT VERSION: started through /proc, the program calls itself "exe".
runs_version()
{
	same "exe $2" "$("/proc/$(systemctl show --property=MainPID --value "$1")/exe" --version)"
}

# The other files stay as an earlier release wrote them.
a_bound_port_is_given_a_group()
{
	what_was_bound_is_there
	lgctl bind usb --set 1 --groups hall
	grep '^groups = hall$' /etc/lgdisplay/usb.conf
}

the_upgrade_restarts_what_was_running()
{
	local unit old new files
	old=$(dpkg-query -Wf '${Version}' lgdisplay)
	new=$(dpkg-deb -f /new/lgdisplay_*.deb Version)
	[ "$old" != "$new" ]
	for unit in "${units[@]}"; do
		runs_version "$unit" "$old"
	done
	files=$(grep -r '' /etc/lg*)

	# This file kept services from starting on the host, where this /usr was made.
	rm /usr/sbin/policy-rc.d
	dpkg -i /new/*.deb
	what_was_bound_is_there
	for unit in "${units[@]}"; do
		eventually systemctl is-active "$unit"
		runs_version "$unit" "$new"
	done
	same "$files" "$(grep -r '' /etc/lg*)"
	reaches set01 tv
	reaches usb usb0
	reaches sign sign
}

if [ -e /etc/lgdisplay/usb.conf ]; then
	check a_bound_port_is_given_a_group
else
	check bind_attaches_the_displays
fi
check the_main_job_runs_on_the_module_from_DKMS
# Release 0.1 has no lgmqtt.
if [ -x /usr/bin/lgmqtt ]; then
	check lgmqtt_starts_once_it_has_a_file
	units+=(lgmqtt)
fi
check the_upgrade_restarts_what_was_running
[ ! -x /usr/bin/lgmqtt ] || check a_command_over_MQTT_reaches_the_display
keep_configuration
