# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# shellcheck disable=SC2034 # the other files of this folder use the variables
# What the guest's descriptions share: simulated displays, and ways to wait for them.

sets=/sys/class/lgdisplay
port=/sys/class/lgdisplay_port/ttyS1

# The sets of start_one_of_each. Each is named after its profile.
one_of_each='tv tv2011 plasma commercial monitor signage signage2018'

# stop PROGRAM
stop()
{
	killall "$1"
	while killall -0 "$1" 2>/dev/null; do
		sleep 0.1
	done
}

# simulate OPTION...: starts lgsim at the far end of ttyS1's cable.
simulate()
{
	lgsim --serial /dev/ttyS4 --baud 115200 --control /tmp/lgsim --background "$@" >/dev/null
}

tell()
{
	lgsim --control /tmp/lgsim --tell "$1" >/dev/null
}

status_of()
{
	local status=0
	"$@" >/dev/null 2>&1 || status=$?
	echo "$*: exits $status"
}

# wait_for COMMAND...: gives up after four minutes, and the description then lacks a line.
wait_for()
{
	local now deadline
	IFS=. read -r now _ </proc/uptime
	deadline=$((now + 240))
	until "$@" >/dev/null 2>&1; do
		IFS=. read -r now _ </proc/uptime
		[ "$now" -lt $deadline ] || { echo "never came true: $*" >&2; return 0; }
		sleep 0.1
	done
}

# until_logged FILE PATTERN
until_logged()
{
	wait_for grep -q -e "$2" "$1"
}

# is_command FILE: whether this file of a set stands for a command to the display.
is_command()
{
	case $1 in
	raw | raw_exchange | uevent | watch | silent_standby | warmup_ms | set_id | *_available | \
		volume_max | temperature_max) false ;;
	esac
}

# Prints the readable commands of the set whose directory is the current one.
readable_files()
{
	local file
	for file in $(find . -maxdepth 1 -type f -perm -400 | cut -c3- | sort); do
		! is_command "$file" || echo "$file"
	done
}

# A display of each profile, all switched on, and a set "lobby" whose adapter is not plugged in.
# Nothing is polled, and the timeout is one that even a busy machine does not reach.
start_one_of_each()
{
	local id=0 profile
	set --
	for profile in $one_of_each; do
		id=$((id + 1))
		set -- "$@" --set "$id:$profile"
		echo "set = $id:$profile:$profile"
	done >/tmp/sets
	simulate "$@"
	tell 'put all ka 01'
	tell 'put 6-7 fa 100c15'

	mkdir -p /etc/lgdisplay
	printf '[port]\ndevice = /dev/ttyUSB0\nset = 1::lobby\n' >/etc/lgdisplay/lobby.conf
	cat >/etc/lgdisplay/each.conf <<-END
		[port]
		device = /dev/ttyS1
		baud = 115200
		timeout_ms = 60000
		poll_ms = 0
		cache_ms = 0
		$(cat /tmp/sets)
		[set 6-7]
		groups = wall signs
	END
	lgattach --background --config /etc/lgdisplay/each.conf >/dev/null
}
