# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The guest's side of tests/system/day. Each test goes on from where the one before it ended.

# shellcheck source=tests/system/guest/bench.sh
. /tests/bench.sh

at()
{
	date -s "2035-01-01 $1"
}

wall_is()
{
	holds usb0 1 ka "$1" && holds usb0 2 ka "$1"
}

wall_is_open()
{
	wall_is 01 && holds usb0 1 xb 91 && holds usb0 2 xb 91 && holds usb0 2 di 02
}

# A change just after a write could be the display's own doing, so people wait for the read-back.
has_settled()
{
	eventually wall_is_open
	eventually fails says '"starting": true' lgctl schedule --json
	sleep 3
}

mains()
{
	[ "$1" = on ] || { tell usb0 'quirk all dead on' && tell usb0 'put all ka 00'; }
	[ "$1" = off ] || tell usb0 'quirk all dead off'
}

at_dawn_it_runs_in_its_sandbox_and_the_wall_is_off()
{
	local status
	at 06:00
	tell usb0 'put 2 fy 512KCAB00002'
	lgctl bind ttyUSB0 --set 1-2:signage:wall%d --groups wall
	lgctl on @wall
	printf '%s\n' '[scene open]' 'power = on' 'input = hdmi2' '[schedule shop]' 'sets = @wall' \
		'open = Mo-Fr 08:00-19:00' '[wall]' 'sets = @wall' 'layout = 2x1' >/etc/lgdisplayd.conf
	systemctl start lgdisplayd
	status=/proc/$(systemctl show -P MainPID lgdisplayd)/status
	grep -P "^Uid:\t$(id -u lgdisplayd)\t" "$status"
	grep -P '^CapBnd:\t0+$' "$status"
	grep -P '^Seccomp:\t2$' "$status"
	eventually wall_is 00
}

the_adapter_is_out_at_opening_time()
{
	unplug usb0
	at 07:59:57
	eventually says 'wall1 +shop +on input=hdmi2 +missing' lgctl schedule
	plug usb0 1 0001
	has_settled
}

the_mains_fail_at_noon()
{
	at 12:00
	has_settled
	mains off
	eventually grep -x unknown $sets/wall1/power
	eventually grep -x unknown $sets/wall2/power
	sleep 10
	mains on
	has_settled
	eventually lgctl list --check
}

staff_switch_a_panel_off_and_the_daemon_is_killed()
{
	tell usb0 'press 1 power'
	eventually grep wall1 /var/lib/lgdisplay/overrides.json
	systemctl kill --signal=KILL lgdisplayd
	eventually says 'wall1 .* power +Mon 2035-01-01 19:00 off' lgctl schedule
	eventually says 'wall1 .* dark' lgctl list --check
	holds usb0 1 ka 00
}

a_faulty_file_fails_the_reload()
{
	echo 'layout = 3x3' >>/etc/lgdisplayd.conf
	fails systemctl reload lgdisplayd
	eventually says 'lgdisplayd.conf:10: layout was already given' journalctl -u lgdisplayd
	sed -i '$d' /etc/lgdisplayd.conf
	systemctl reload lgdisplayd
	eventually says 'was read again' journalctl -u lgdisplayd
	lgctl schedule --resume @wall
	eventually holds usb0 1 ka 01
}

staff_log_in_over_https()
{
	local call=(curl --silent --show-error --fail --cacert /etc/web.crt --cookie /run/jar
		--cookie-jar /run/jar) api=https://127.0.0.1:8761/api/v1
	openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=shop \
		-addext subjectAltName=IP:127.0.0.1 -out /etc/web.crt -keyout /etc/web.key
	printf '%s\n' '[web]' 'cert_file = /etc/web.crt' 'key_file = /etc/web.key' >>/etc/lgdisplayd.conf
	fails systemctl reload lgdisplayd
	eventually says 'cannot read /etc/web.key: Permission denied' journalctl -u lgdisplayd
	chown lgdisplayd /etc/web.key
	systemctl reload lgdisplayd
	lgctl account add staff <<<'long enough'
	eventually "${call[@]}" --data '{"name": "staff", "password": "long enough"}' $api/session
	"${call[@]}" --request PUT --data 7 $api/sets/@wall/volume
	holds usb0 2 kf 07
}

# answer_to PORT LINE END: sends the line, and prints what comes back until it matches that pattern.
answer_to()
(
	local answer='' byte
	exec 3<>"/dev/tcp/127.0.0.1/$1"
	printf '%s\r' "$2" >&3
	until [[ $answer =~ $3 ]]; do
		read -r -t 60 -N 1 byte <&3 || break
		answer+=$byte
	done
	echo "$answer"
)

a_room_controller_shares_the_wall()
{
	printf '%s\n' '[pjlink]' 'sets = @wall' 'allow = localhost' '[frames]' 'sets = @wall' \
		'allow = localhost' >>/etc/lgdisplayd.conf
	systemctl reload lgdisplayd
	eventually says 'f 02 OK08' answer_to 9761 'kf 02 08' x
	holds usb0 2 kf 08
	says 'AVMT=OK' answer_to 4352 '%1AVMT 21' '=..'
	eventually holds usb0 1 ke 00
}

the_clock_jumps_to_the_night_and_a_panel_dies()
{
	at 22:00
	eventually wall_is 00
	tell usb0 'quirk 2 dead on'
	eventually grep -x no_reply $sets/wall2/fault
	eventually lgctl list --check
}

the_report_has_the_day()
{
	local in_group=(setpriv --reuid nobody --regid nogroup --groups lgdisplay)
	systemctl restart lgdisplayd
	"${in_group[@]}" lgctl uptime --month 2035-01
	says 'wall2,39600,[1-9][0-9]*,3[0-9]{4},[0-9]+,512KCAB00002,' \
		"${in_group[@]}" lgctl uptime --month 2035-01 --csv
	says 'wall1 +Mon 2035-01-01 08:00 .* missing.*wall1 +Mon 2035-01-01 12:.* no_reply.*wall1 .* off' \
		"${in_group[@]}" lgctl uptime wall1
	says 'wall1 +power +on +\(schedule\)' "${in_group[@]}" lgctl history --since 12:00
	fails grep 'cannot\|not being written' <<<"$(journalctl -u lgdisplayd | grep -v web.key)"
}

it_starts_on_a_disk_that_is_read_only()
{
	systemctl stop lgdisplayd
	rm -r /var/lib/lgdisplay
	mount --bind -o ro /var/lib /var/lib
	at 09:00
	systemctl start lgdisplayd
	eventually holds usb0 1 ka 01
	eventually says 'the history is not being written' journalctl -u lgdisplayd
}

simulate usb0 --serial /dev/ttyS5 --set 1-2:signage
open_monitor
eventually test -e /dev/ttyUSB0
udevadm settle

check at_dawn_it_runs_in_its_sandbox_and_the_wall_is_off
check the_adapter_is_out_at_opening_time
check the_mains_fail_at_noon
check staff_switch_a_panel_off_and_the_daemon_is_killed
check a_faulty_file_fails_the_reload
check staff_log_in_over_https
check a_room_controller_shares_the_wall
check the_clock_jumps_to_the_night_and_a_panel_dies
check the_report_has_the_day
check it_starts_on_a_disk_that_is_read_only
