# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced in the guests of tests/system/install-in-copy, which have a TV on a UART, another on a
# USB adapter, and a sign on the network.

# shellcheck source=tests/system/guest/bench.sh
. /tests/bench.sh

bind_attaches_the_displays()
{
	same $sets/set01 "$(lgctl bind /dev/ttyS1)"
	same $sets/usb "$(lgctl bind /dev/ttyUSB0 --set 1::usb)"
	same $sets/sign "$(lgctl bind tcp://127.0.0.1 --set 1:signage:sign)"
	# Newer udevs make a second link, with "usbv2", which an older system would not have.
	grep '^device = /dev/serial/by-path/.*-usb-0:' /etc/lgdisplay/usb.conf
	cp /etc/lgdisplay/*.conf /out
}

what_was_bound_is_there()
{
	eventually test -e $sets/set01
	eventually test -e $sets/usb
	eventually grep -x ok $sets/sign/link
	udevadm settle
}

the_main_job_runs_on_the_module_from_DKMS()
{
	says /updates/dkms/ modinfo -n lgdisplay
	main_job set01 tv
	main_job usb usb0
	main_job sign sign
	same lgdisplay "$(stat -c %G $sets/set01/power)"
}

simulate tv --serial /dev/ttyS4
simulate usb0 --serial /dev/ttyS5
simulate sign --tcp 9761 --set 1:signage
eventually test -e /dev/ttyUSB0
udevadm settle
