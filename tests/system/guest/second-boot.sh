# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# A boot of a machine whose displays and lgmqtt were set up before. All must come back by itself.

# shellcheck source=tests/system/guest/installed.sh
. /tests/installed.sh

# This uses the UART. Under QEMU 10 and Linux 7.3 the USB adapter often receives nothing once it has
# been opened a second time, even with no line discipline of ours.
a_port_can_be_unbound_and_bound_again()
{
	lgctl unbind set01
	[ ! -e $sets/set01 ]
	same $sets/set01 "$(lgctl bind /dev/ttyS1 --set 1)"
	reaches set01 tv
}

# It scans for the set, and a short slot_ms makes that quick.
the_module_works_with_the_lgattach_of()
{
	local lgattach=/old/$1/usr/bin/lgattach
	same "lgattach $1.0" "$("$lgattach" --version)"
	tell tv 'put 1 ka 00'
	tell tv 'put 1 xb 90'
	tell tv 'put 1 kf 00'
	printf '[port]\ndevice = /dev/ttyS1\nslot_ms = 20\n' >/run/old.conf
	"$lgattach" --config /run/old.conf &
	eventually test -e $sets/set01
	main_job set01 tv
	kill $!
	wait $!
}

check what_was_bound_is_there
check the_main_job_runs_on_the_module_from_DKMS
check a_port_can_be_unbound_and_bound_again
check a_command_over_MQTT_reaches_the_display
if [ -d /old ]; then
	lgctl unbind set01 2>/dev/null
	for old in /old/*; do
		check the_module_works_with_the_lgattach_of "${old##*/}"
	done
fi
