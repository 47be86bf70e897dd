# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The guest's side of tests/system/plug. Each test starts from where the last one left off.
# Adapter usb0 has a serial number that many share, and usb1 has its own.

# shellcheck source=tests/system/guest/bench.sh
. /tests/bench.sh

etc=/etc/lgdisplay

property()
{
	udevadm info --query=property --property="$2" --value "/dev/$1"
}

holder_of()
{
	systemctl show --property=MainPID --value "$1"
}

port_of()
{
	basename "$(readlink "$sets/$1/device")"
}

bound_ports_are_there_at_boot()
{
	reaches cold usb1
	reaches wall3 wall 3
	same 'power fault' "$(<$sets/wall3/watch)"
}

a_network_display_is_there_at_boot()
{
	eventually grep -x ok $sets/sign/link
	reaches sign sign
	same nobody "$(stat -c %U "/proc/$(holder_of 'lgdisplay-net@front\x20sign')")"
}

faulty_files_are_logged_with_line_and_cause()
{
	eventually systemctl is-failed lgdisplay@ttyS9
	says "a-typo.conf:3: unknown key 'pol_ms'" journalctl -u lgdisplay@ttyS9
	says 'b-utf16.conf:1: the file is UTF-16' journalctl -u lgdisplay --priority=err
	says 'tv.conf.txt is ignored' journalctl -u lgdisplay --priority=warning
	eventually systemctl is-failed lgdisplay-net@c-keycode
	says 'c-keycode.conf:3: keycode_file' journalctl -u lgdisplay-net@c-keycode --priority=err
	same 0 "$(systemctl show --property=NRestarts --value lgdisplay-net@c-keycode)"
	same 0 "$(systemctl show --property=NRestarts --value lgdisplay@ttyS9)"
	lgctl unbind /dev/ttyS9
	grep pol_ms $etc/a-typo.conf.unbound
	rm $etc/a-typo.conf.unbound $etc/{b-utf16.conf,c-keycode.conf,tv.conf.txt}
}

a_unit_can_wait_for_the_displays()
{
	systemctl stop lgdisplay
	chown 1000:1000 $etc/*.conf
	chmod 640 $etc/*.conf
	printf '%s\n' '[Unit]' {Wants,After}=lgdisplay-wait.service '[Service]' Type=oneshot \
		User=nobody Group=lgdisplay 'ExecStart=lgctl set wall4,cold volume=33' \
		>/etc/systemd/system/loud.service
	systemctl start loud
	holds wall 4 kf 21
	holds usb1 1 kf 21
}

a_display_that_stops_answering_is_logged_once()
{
	tell wall 'quirk 2 dead on'
	eventually says 'wall2 does not answer on ttyS1' journalctl -t lgdisplay --priority=warning
	tell wall 'quirk 2 dead off'
	eventually says 'wall2 answers again' journalctl -t lgdisplay
	same 2 "$(journalctl -t lgdisplay | grep -c 'wall2 .*answer')"
}

# completes EXPECTED CURRENT WORD...: bash has split the line into the words, and replaces CURRENT.
completes()
{
	local COMP_WORDS=(lgctl "${@:3}") COMP_CWORD=$(($# - 2)) COMPREPLY
	_lgdisplay lgctl "$2" "${COMP_WORDS[-2]}" || true
	same "$1" "${COMPREPLY[*]}"
}

completion_knows_sets_groups_files_and_values()
{
	# shellcheck source=userspace/completion.bash
	. /usr/share/bash-completion/completions/lgctl
	completes cold co get co
	completes @wall @w set @ w
	completes sign,cold sign,c list sign,c
	completes 'temperature temperature_max' tem get @wall power tem
	completes 'volume contrast' 'volume con' watch --files "'volume con"
	completes '' tem get cold tem
	completes 'volume= volume_max=' vol set cold vol
	completes 'hdmi hdmi_pc' hd set @wall input = hd
	completes 9 '' set cold aspect_ratio = 16 :
}

unbind_gives_the_port_back()
{
	lgctl unbind /dev/ttyUSB0
	[ ! -e $etc/cold.conf ]
	[ ! -e /sys/class/lgdisplay_port/ttyUSB0 ]
	same '' "$(property ttyUSB0 ID_MM_DEVICE_IGNORE)"
	fails systemctl is-active lgdisplay@ttyUSB0
	rm -f $etc/cold.conf.unbound
	unplug usb1
}

bytes_from_usb0()
{
	sed -n 's/^5: .* rx:\([0-9]*\).*/\1/p' /proc/tty/driver/serial
}

an_unbound_adapter_gets_no_byte()
{
	plug usb0 1 0001
	systemctl restart lgdisplay
	reaches wall1 wall 1
	lgctl list
	same 0 "$(bytes_from_usb0)"
	fails systemctl is-active lgdisplay@ttyUSB0
	same gpsdctl@ttyUSB0.service "$(property ttyUSB0 SYSTEMD_WANTS)"
}

bind_runs_the_main_job()
{
	same $sets/set01 "$(lgctl bind /dev/ttyUSB0)"
	main_job set01 usb0
	[ "$(bytes_from_usb0)" -gt 0 ]
	grep '^device = /dev/serial/by-path/' $etc/set01.conf
}

gpsd_and_ModemManager_are_kept_off()
{
	same lgdisplay@ttyUSB0.service "$(property ttyUSB0 SYSTEMD_WANTS)"
	same 1 "$(property ttyUSB0 ID_MM_DEVICE_IGNORE)"
}

# write_as GROUPS VALUE FILE
write_as()
{
	setpriv --reuid=1000 --regid=1000 --groups="$1" sh -c "echo $2 >$3"
}

only_the_group_may_write()
{
	write_as lgdisplay 41 $sets/set01/volume
	write_as lgdisplay mute $sets/set01/key
	says 'Permission denied' write_as nogroup 42 $sets/set01/volume
	holds usb0 1 kf 29
	for file in raw volume_max uevent device/new_set device/poll_ms; do
		says 'Permission denied' write_as lgdisplay 0 $sets/set01/$file
	done
	echo 9 monitor desk >$sets/set01/device/new_set
	udevadm settle
	same $'root 200\nlgdisplay 664\nroot 444' "$(stat -c '%G %a' $sets/desk/{reset,gamma,link})"
	echo 9 >$sets/set01/device/delete_set
}

the_holder_is_sandboxed()
{
	local holder
	holder=$(holder_of lgdisplay@ttyUSB0)
	same lgattach "$(<"/proc/$holder/comm")"
	grep -P '^CapEff:\t0*200000$' "/proc/$holder/status"
	grep -P '^Seccomp:\t2$' "/proc/$holder/status"
	says 'Read-only' touch "/proc/$holder/root/etc/lgdisplay/new.conf"
}

has_new_holder()
{
	[ "$(holder_of "$1")" != "$2" ] && systemctl is-active "$1"
}

a_killed_lgattach_comes_back()
{
	local holder
	# With the port open elsewhere, the discipline outlives it.
	exec 5</dev/ttyUSB0
	for signal in KILL TERM; do
		holder=$(holder_of lgdisplay@ttyUSB0)
		kill -$signal "$holder"
		eventually has_new_holder lgdisplay@ttyUSB0 "$holder"
		reaches set01 usb0
	done
}

is_inactive()
{
	[ "$(systemctl is-active "$1")" = inactive ]
}

a_replugged_adapter_comes_back()
{
	unplug usb0
	eventually test ! -e $sets/set01
	says 'set01 .* missing' lgctl list --check
	says 'lgdisplay_up\{name="set01"} 0' lgctl metrics
	eventually is_inactive lgdisplay@ttyUSB0
	plug usb0 1 0001
	reaches set01 usb0
}

a_second_tv_gets_another_name()
{
	plug usb1 2 LG700001
	says "'set01' is taken" lgctl bind /dev/ttyUSB1 --set 1:tv:set01
	same $sets/set01-2 "$(lgctl bind /dev/ttyUSB1 --set 1)"
	grep '^device = /dev/serial/by-id/.*LG700001' $etc/set01-2.conf
	reaches set01-2 usb1
}

names_hold_in_the_other_order()
{
	unplug usb0
	unplug usb1
	eventually test ! -e $sets/set01-2
	plug usb1 3 LG700001
	plug usb0 1 0001
	reaches set01 usb0
	reaches set01-2 usb1
	same 'ttyUSB1 ttyUSB0' "$(port_of set01) $(port_of set01-2)"
}

binding_again_keeps_edits()
{
	sed -i 's/^\[port\]/&\npoll_ms = 7000 # gently/' $etc/set01-2.conf
	chown 1000:1000 $etc/set01-2.conf
	chmod 640 $etc/set01-2.conf
	same $sets/lobby "$(lgctl bind set01-2 --name lobby)"
	grep -x 'poll_ms = 7000 # gently' $etc/set01-2.conf
	same 7000 "$(<$sets/lobby/device/poll_ms)"
	reaches lobby usb1
}

usb_id_takes_every_adapter_but_no_bound_name()
{
	lgctl unbind lobby
	unplug usb0
	sed s/0557:2008/0403:6001/ /usr/share/doc/lgdisplay/examples/aten-uc232a.conf >$etc/any.conf
	systemctl restart lgdisplay
	reaches set01-ttyUSB0 usb1
	eventually grep -x on $sets/set01-ttyUSB0/silent_standby
	plug usb0 1 0001
	reaches set01 usb0
	same off "$(<$sets/set01/silent_standby)"
	rm $etc/any.conf
	systemctl restart lgdisplay@ttyUSB0
	eventually is_inactive lgdisplay@ttyUSB0
	unplug usb1
}

bind_takes_a_url()
{
	lgctl unbind tcp://localhost:9761
	[ ! -e $sets/sign ]
	tell sign 'put 1 ka 00'
	same $sets/sign "$(lgctl bind tcp://127.0.0.1 --set 1::sign)"
	grep -x 'device = tcp://127.0.0.1:9761' $etc/sign.conf
	reaches sign sign
}

binding_again_detects_a_set_that_has_come_on()
{
	same tv "$(<$sets/sign/profile)"
	echo on >$sets/sign/power
	says 'profile of set 1 was tv, and is now signage' lgctl bind tcp://127.0.0.1
	same SIM-2017 "$(<$sets/sign/model_name)"
	same $'root 200\nlgdisplay 220' "$(stat -c '%G %a' $sets/sign/{reset,restart})"
	same $'root 644\nroot 644' "$(stat -c '%G %a' $sets/sign/{volume,temperature}_max)"
}

a_keycode_shows_nowhere()
{
	install -m 600 <(echo K3YC0DE5) /root/keycode
	simulate words --words 9762 --keycode-file /root/keycode --mac 02:00:00:00:00:01
	cd /root
	lgctl bind ip://127.0.0.1:9762 --keycode-file keycode --set 1::den \
		--mac 02:00:00:00:00:01 --wake-address 127.0.0.1:9762 >/run/shown 2>&1
	echo on >$sets/den/power
	reaches den words
	{
		lgctl list --json
		journalctl --output=cat --identifier=lgdisplay
		cat $etc/*.conf "/proc/$(holder_of lgdisplay-net@den)"/{cmdline,environ}
	} >>/run/shown
	grep -a 'keycode_file = /root/keycode' /run/shown
	fails grep -ai K3YC0DE5 /run/shown
	lgctl unbind den
	[ ! -e $etc/den.conf ]
}

bind_saves_the_mac_and_the_journal_has_the_warnings()
{
	lgctl bind ip://127.0.0.1:9762 --keycode-file /root/keycode --set 1::den \
		--wake-address 127.0.0.1:9762
	grep -x 'mac = 02:00:00:00:00:01' $etc/den.conf
	same 60000 "$(<$sets/den/warmup_ms)"

	tell words 'quirk 1 no_wake on'
	echo off >$sets/den/power
	echo 1000 >$sets/den/warmup_ms
	fails eval "echo on >$sets/den/power"
	eventually says 'lgbridge: .* Wake On LAN' journalctl --priority=warning --output=cat
	lgctl unbind den

	# The TV is off now.
	says 'did not tell its MAC' lgctl bind ip://127.0.0.1:9762 --keycode-file /root/keycode \
		--set 1::den
	fails grep mac $etc/den.conf
	lgctl unbind den
}

# Last, since signatures stay enforced until a reboot.
doctor_tells_a_refused_signature()
{
	systemctl stop lgdisplay
	rmmod lgdisplay
	echo 1 >/sys/module/module/parameters/sig_enforce
	says 'PROBLEM .*Secure Boot.*mokutil --import /var/lib/dkms/mok.pub' lgctl doctor /dev/ttyS1
	install -D /dev/null /var/lib/shim-signed/mok/MOK.der
	says 'mokutil --import /var/lib/shim-signed/mok/MOK.der' lgctl doctor /dev/ttyS1
}

open_monitor
simulate wall --serial /dev/ttyS4 --set 1-4:commercial
simulate usb0 --serial /dev/ttyS5
simulate usb1 --serial /dev/ttyS6
simulate sign --tcp 9761 --set 1:signage

check bound_ports_are_there_at_boot
check a_network_display_is_there_at_boot
check faulty_files_are_logged_with_line_and_cause
check a_unit_can_wait_for_the_displays
check a_display_that_stops_answering_is_logged_once
check completion_knows_sets_groups_files_and_values
check unbind_gives_the_port_back
check an_unbound_adapter_gets_no_byte
check bind_runs_the_main_job
check gpsd_and_ModemManager_are_kept_off
check only_the_group_may_write
check the_holder_is_sandboxed
check a_killed_lgattach_comes_back
check a_replugged_adapter_comes_back
check a_second_tv_gets_another_name
check names_hold_in_the_other_order
check binding_again_keeps_edits
check usb_id_takes_every_adapter_but_no_bound_name
check bind_takes_a_url
check binding_again_detects_a_set_that_has_come_on
check a_keycode_shows_nowhere
check bind_saves_the_mac_and_the_journal_has_the_warnings
check doctor_tells_a_refused_signature
