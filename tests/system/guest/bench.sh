# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced in the guest: the simulated displays, and the USB sockets.

# shellcheck source=tests/system/guest/tap.sh
. /tests/tap.sh

sets=/sys/class/lgdisplay

# simulate NAME LGSIM_OPTION...: a real display does not wait for our processor, so lgsim goes first.
simulate()
{
	chrt --fifo 1 lgsim --control "/run/$1.sim" --log "/run/$1.log" --background "${@:2}" >/dev/null
}

# tell NAME COMMAND
tell()
{
	lgsim --control "/run/$1.sim" --tell "$2"
}

# find_stored SIMULATOR ID OPCODE: sets $stored from the log, as a process is slow to start.
find_stored()
{
	local mark id opcode data
	stored=
	while read -r _ mark id opcode data; do
		[ "$mark $id $opcode" != "= $2 $3" ] || stored=$data
	done <"/run/$1.log"
}

# holds SIMULATOR ID OPCODE DATA
holds()
{
	find_stored "$1" "$2" "$3"
	same "$4" "$stored"
}

# reaches SET SIMULATOR [ID]: what is written to the set arrives at that display.
reaches()
{
	local louder
	eventually test -e "$sets/$1"
	find_stored "$2" "${3-1}" kf
	printf -v louder %02x $((0x${stored:-20} + 1))
	echo $((0x$louder)) >"$sets/$1/volume"
	holds "$2" "${3-1}" kf "$louder"
}

# main_job SET SIMULATOR
main_job()
{
	echo on >"$sets/$1/power"
	echo hdmi2 >"$sets/$1/input"
	echo 23 >"$sets/$1/volume"
	same $'on\nhdmi2\n23' "$(cat "$sets/$1"/{power,input,volume})"
	holds "$2" 1 ka 01
	holds "$2" 1 xb 91
	holds "$2" 1 kf 17
}

count_adapters()
{
	compgen -G '/dev/ttyUSB*' | wc -l || true
}

# adapters_become COUNT COMMAND: QEMU refuses a new adapter until it has freed the old one.
adapters_become()
{
	[ "$(count_adapters)" != "$1" ] || return 0
	printf '\n%s\n' "$2" >/dev/ttyS7
	false
}

# monitor COMMAND CHANGE: has QEMU plug or unplug, and waits for udev to be done with it.
monitor()
{
	eventually adapters_become $(($(count_adapters) + $2)) "$1"
	udevadm settle
}

# plug usb0|usb1 SOCKET SERIAL_NUMBER
plug()
{
	monitor "device_add usb-serial,id=$1,chardev=$1,port=$2,serial=$3" 1
}

# far_end_flow usb0|usb1 TCOOFF|TCOON
far_end_flow()
{
	perl -MPOSIX -e "tcflow(0, $2) or die \$!" <"/dev/ttyS$((5 + ${1#usb}))"
}

# QEMU 7.2 crashes if a byte reaches an adapter as it is deleted.
unplug()
{
	far_end_flow "$1" TCOOFF
	monitor "device_del $1" -1
	far_end_flow "$1" TCOON
}

# The port is kept open and raw, or it would echo the monitor's answers back to it as commands.
open_monitor()
{
	stty -F /dev/ttyS7 raw -echo 115200
	exec 7<>/dev/ttyS7
	cat <&7 >/run/monitor.log &
}
