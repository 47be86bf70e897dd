# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# shellcheck disable=SC2164 # the job runs under set -e
# Describes the module: its files, the frames that they send, their values and errors, and its
# uevents. A list is given a word a line, so that a later release can add to it.

# shellcheck source=tests/system/released/guest/helpers.sh
. /describe/helpers.sh

# Tried on each file that has no list of choices.
samples='0|1|16|50|100|225|on|off|2x2|15x15|5 15|on side_by_side left_to_right 7|2d_to_3d'
samples="$samples|dvb_s 1000|analog 7|ntsc_cable 35|atsc 30.3|atsc_physical 31 32.1|bs 30"
samples="$samples|6500|2026-12-21|08:30:15"

# words LABEL FILE
words()
{
	local line word
	read -r line <"$2"
	for word in $line; do
		echo "$1 $word"
	done
}

# modes LABEL FILE...
modes()
{
	local label=$1
	shift
	stat -c "$label %n %A" "$@"
}

attach()
{
	lgattach --background --baud 115200 "$@" /dev/ttyS1
	echo 0 >$port/poll_ms
	echo 0 >$port/cache_ms
}

describe_port()
{
	local file
	lgattach --background --set 0 /dev/ttyS1 >/dev/null
	cd $port
	modes port ./* statistics/* | grep -v set00
	for file in *_ms profiles; do
		words "port $file:" "$file"
	done
	cd /sys/module/lgdisplay/parameters
	modes module ./*
	grep lgdisplay /proc/tty/ldiscs
	cd /sys/kernel/tracing/events/lgdisplay
	grep field: ./*/format | grep -v common_ | sed -E 's/(\[|;).*//; s/\s+field:.* / /'
	stop lgattach
}

# webos is only for ip://, and a serial port refuses it.
serial_profiles()
{
	sed 's/\bwebos\b//' $port/profiles
}

describe_profiles()
{
	local profiles profile file
	attach --set 0 >/dev/null
	profiles=$(serial_profiles)
	for profile in $profiles; do
		echo "1 $profile probe" >$port/new_set
		cd $sets/probe
		modes "$profile" ./* | sed 's/hwmon[0-9]*/hwmonN/'
		for file in hwmon*; do
			[ ! -d "$file" ] || (cd "$file" && modes "$profile hwmon" name temp*)
		done
		for file in watch silent_standby warmup_ms *_available; do
			words "$profile $file:" "$file"
		done
		echo 1 >$port/delete_set
	done
	stop lgattach
}

# Prints the frame that reaches the far end of the cable, if the file takes the value.
describe_write()
{
	local frame
	echo "$3" 2>/dev/null >"$2" || return 0
	read -r frame <&3
	echo "$1 $2 $3: $frame"
}

describe_writes()
{
	local file values value
	for file in $(find . -maxdepth 1 -type f -perm -200 | cut -c3- | sort); do
		is_command "$file" || continue
		# Keys are slow to send, and every profile has the same ones.
		[ "$file" != key ] || [ "$1" = tv ] || continue
		values=$samples
		[ ! -e "${file}_available" ] || values=$(tr ' ' '|' <"${file}_available")
		while [ -n "$values" ]; do
			value=${values%%|*}
			values=${values#"$value"}
			values=${values#|}
			describe_write "$1" "$file" "$value"
		done
	done
}

# A write to set 0 awaits no answer, so these need no simulator.
describe_frames()
{
	local profiles profile
	exec 3<>/dev/ttyS4
	stty raw -echo icrnl 115200 <&3
	attach --set 0 >/dev/null
	echo 1 >$port/slot_ms
	profiles=$(serial_profiles)
	for profile in $profiles; do
		echo 0 >$port/delete_set
		echo "0 $profile" >$port/new_set
		cd $sets/set00
		describe_writes "$profile"
	done
	stop lgattach
	exec 3<&-
}

# outcome COMMAND: prints its status, and its value or the reason of its error. For example,
# "cat: read error: Bad message" becomes "1 Bad message".
outcome()
{
	local said status=0
	said=$(sh -c "$1" 2>&1) || status=$?
	echo "$1: $status ${said##*: }"
}

# A healthy TV, a sign whose fan has stopped, and a set that is not there.
start_displays()
{
	simulate --set 1 --set 2:signage
	for order in 'all ka 01' 'all xb 91' 'all kf 17' '2 dw 00' '2 dn 2a' '2 dl 02' '2 fy S1' \
		'2 fz 0012'; do
		tell "put $order"
	done
	attach --set 0-1 --set 2:signage:sign --set 3::gone | sed 's/^/lgattach prints /'
	# Long enough for a busy machine. The set that is not there makes each read this slow.
	echo 2000 >$port/timeout_ms
}

# What each readable file of each profile makes of the answers of a new lgsim.
describe_readings()
{
	local set file value
	for set in $one_of_each; do
		cd "$sets/$set"
		for file in $(readable_files); do
			read -r value <"$file" || value='fails'
			echo "$set $file: $value"
		done
		for file in hwmon*/*_input; do
			[ ! -e "$file" ] || echo "$set hwmon ${file#*/}: $(cat "$file")"
		done
	done
}

describe_results()
{
	local file
	cd $sets
	for file in set01/power set01/input set01/volume set01/link set01/fault set01/set_id \
		sign/fault sign/temperature sign/elapsed_hours sign/serial_number sign/hwmon*/name \
		sign/hwmon*/temp1_input sign/hwmon*/temp1_label gone/power gone/link gone/fault \
		gone/volume set00/volume; do
		outcome "cat $file" | sed 's/hwmon[0-9]*/hwmonN/'
	done
	outcome 'echo hdmi9 >set01/input'
	outcome 'echo 5 >gone/volume'
	outcome 'echo kf ff >set01/raw && cat set01/raw'
	outcome 'echo +2 >set01/volume && cat set01/volume'
	outcome 'echo toggle >set01/mute && cat set01/mute'
	outcome 'echo 0x92 >set01/input && cat set01/input'
	tell 'script 1 kg 0 0 g 01 NG00x'
	outcome 'cat set01/contrast'
	tell 'script 1 kh 0 0 h 01 OKzzx'
	outcome 'cat set01/brightness'
	outcome "echo 1 >$port/new_set"
	outcome "echo 9 >$port/delete_set"
	outcome "echo 1-3 >$port/scan && cat $port/scan"
	status_of lgattach
	status_of lgattach /dev/null
	status_of lgctl frob
	echo 3 >$port/delete_set
}

# The uevents are recorded beside what lgctl watch makes of them. Otherwise a name could change in
# both the module and lgctl, and break users' udev rules unnoticed.
describe_events()
{
	cd $sets
	uevent sh -c 'env | grep -E "^(ACTION|SUBSYSTEM|LGDISPLAY_)" | sort | xargs' >/tmp/uevents &
	lgctl watch >/tmp/watch 2>&1 &
	until_logged /tmp/watch watching
	timeout 240 sh -c "until echo change >set01/uevent && [ -s /tmp/uevents ]; do sleep 1; done"

	echo 1 >$port/delete_set
	until_logged /tmp/watch removed
	echo 1 >$port/new_set
	until_logged /tmp/watch added
	cat set01/power set01/volume >/dev/null
	echo 30 >set01/volume
	until_logged /tmp/watch volume
	echo off >set01/power
	until_logged /tmp/watch 'power off'
	until_logged /tmp/uevents VALUE=off
	killall lgctl uevent

	sed -nE 's/^[0-9]{4}(-[0-9]{2}){2}T[0-9:]{8}\+0000 /watch TIME /p' /tmp/watch | sort -u
	awk '/LGDISPLAY_SET_ID/ {
		about = $1
		for (i = 2; i <= NF; i++) if ($i ~ /_EVENT=/) about = about " " $i
		for (i = 2; i <= NF; i++) if ($i !~ /_EVENT=/) print "uevent", about, $i
	}' /tmp/uevents | sort -u
}
