# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced in the guests of tests/system/install-in-copy, which have a TV on a UART, another on a
# USB adapter, a sign on the network, and an MQTT broker.

# shellcheck source=tests/system/guest/bench.sh
. /tests/bench.sh

bind_attaches_the_displays()
{
	same $sets/set01 "$(lgctl bind /dev/ttyS1)"
	same $sets/usb "$(lgctl bind /dev/ttyUSB0 --set 1::usb)"
	same $sets/sign "$(lgctl bind tcp://127.0.0.1 --set 1:signage:sign)"
	# Newer udevs make a second link, with "usbv2", which an older system would not have.
	grep '^device = /dev/serial/by-path/.*-usb-0:' /etc/lgdisplay/usb.conf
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

contrast_is_set_over_MQTT()
{
	mosquitto_pub -h 127.0.0.1 -t lgdisplay/hall/set01/contrast/set -m 33
	holds tv 1 kg 21
}

# A command is lost until lgmqtt has connected, so it is repeated.
a_command_over_MQTT_reaches_the_display()
{
	tell tv 'put 1 kg 00'
	holds tv 1 kg 00
	eventually contrast_is_set_over_MQTT
	same online "$(mosquitto_sub -h 127.0.0.1 -t lgdisplay/hall/status -C 1 -W 240)"
}

lgmqtt_starts_once_it_has_a_file()
{
	cp /tests/lgmqtt.conf /etc
	systemctl restart lgmqtt
	a_command_over_MQTT_reaches_the_display
}

# The next guest starts with these files.
keep_configuration()
{
	mkdir /out/etc
	cp -r /etc/lg* /out/etc
}

printf '%s\n' 'user root' 'listener 1883 127.0.0.1' 'allow_anonymous true' >/run/mosquitto.conf
mosquitto -d -c /run/mosquitto.conf 2>/run/mosquitto.log
simulate tv --serial /dev/ttyS4
simulate usb0 --serial /dev/ttyS5
simulate sign --tcp 9761 --set 1:signage
eventually test -e /dev/ttyUSB0
udevadm settle
