# shellcheck shell=bash
# The guest's side of tests/system/interrupt: ends bind and unbind at each of their steps. Afterwards
# a port that has a file must be attached, and one that has none must not be.

# shellcheck source=tests/system/guest/bench.sh
. /tests/bench.sh

# lgctl handles none of these, so each step is tried with the next one of them.
signals=(KILL INT TERM HUP QUIT PIPE)
attempts=0

# A step is a program that lgctl runs. These stand-ins count them, and end lgctl at the chosen one:
# either before that program has done its work, or while it does.
make_stand_ins()
{
	mkdir /run/steps
	for program in systemd-run systemctl udevadm; do
		install /dev/stdin /run/steps/$program <<-END
			#!/bin/bash
			read -r left signal </run/steps/left
			echo \$((left - 1)) \$signal >/run/steps/left
			[ \$left != 0 ] || kill -\$signal \$PPID
			[ \$left != 0 ] || [ \$signal = KILL ] || exit
			exec /usr/bin/$program "\$@"
		END
	done
}

is_in_step_with_its_file()
{
	local declared attached
	flock -n /run/lgdisplay/.lock true || return
	declared=$(cat /etc/lgdisplay/*.conf 2>/dev/null | sed -n 's/^name = //p' | sort)
	attached=$(ls $sets)
	[ "$declared" = "$attached" ] &&
		[ -z "$(systemctl list-units --no-legend 'lgdisplay-repair-*')" ] &&
		same "$declared" "$(ls $sets)"
}

# ends_at_each_step PREPARATION ARGUMENT...
ends_at_each_step()
{
	local step
	for ((step = 0; ; step++)); do
		$1
		echo $step "${signals[attempts++ % ${#signals[@]}]}" >/run/steps/left
		PATH=/run/steps:$PATH env --default-signal lgctl "${@:2}" && break
		[ $? -gt 128 ]
		eventually is_in_step_with_its_file
	done
	echo "$step steps"
	[ $step -ge 2 ]
	eventually is_in_step_with_its_file
}

be_bound()
{
	[ -e $sets/den ] || lgctl bind ttyS1 --set 1:tv:den --set 2:tv:bar
}

have_both_sets()
{
	[ -e $sets/hall ] || lgctl bind ttyS1 --set 2:tv:hall
}

be_unbound()
{
	[ ! -e $sets/den ] || lgctl unbind den
}

a_first_bind_may_end_at_any_step()
{
	ends_at_each_step be_unbound bind ttyS1 --set 1:tv:den --set 2:tv:bar
}

a_second_bind_may_end_at_any_step()
{
	ends_at_each_step be_bound bind ttyS1 --set 2:tv:hall
}

# ends_in_its_scan SIGNAL WHOM LOG ARGUMENT...: WHOM is - for the process group, as with Ctrl-C.
ends_in_its_scan()
{
	: >"$3"
	setsid env --default-signal lgctl bind "${@:4}" --slot-ms 2000 &
	eventually grep -q '> ka 05 FF' "$3"
	kill -"$1" -- "$2$!"
	eventually is_in_step_with_its_file
}

a_bind_may_end_in_its_scan()
{
	ends_in_its_scan INT - /run/tv.log den
	ends_in_its_scan KILL '' /run/tv.log den
	reaches den tv
	lgctl bind tcp://127.0.0.1 --set 1:signage:sign
	ends_in_its_scan KILL '' /run/sign.log sign
	reaches sign sign
}

an_unbind_may_end_at_any_step()
{
	ends_at_each_step have_both_sets unbind --set hall
	ends_at_each_step be_bound unbind den
}

# A Raspberry Pi's /dev/serial0 is such a link.
a_link_that_udev_has_made_is_kept()
{
	mkdir -p /etc/udev/rules.d
	echo 'KERNEL=="ttyS1", SYMLINK+="serial0"' >/etc/udev/rules.d/99-com.rules
	udevadm control --reload
	udevadm trigger --settle /dev/ttyS1
	lgctl bind /dev/serial0 --set 1:tv:den
	grep -x 'device = /dev/serial0' /etc/lgdisplay/den.conf
	reaches den tv
}

# This is the last test, since it stops nearly all units. A missing display fails the wait.
a_unit_can_switch_the_displays_off_at_shutdown()
{
	printf '[port]\ndevice = /dev/ttyUSB9\n' >/etc/lgdisplay/gone.conf
	mkdir -p /etc/systemd/system/lgdisplay-wait.service.d
	printf '[Service]\nExecStart=\nExecStart=lgctl wait all --timeout 1\n' \
		>/etc/systemd/system/lgdisplay-wait.service.d/quick.conf
	printf '%s\n' '[Unit]' {Wants,After}=lgdisplay-wait.service '[Service]' Type=oneshot \
		RemainAfterExit=yes 'ExecStart=lgctl on den,sign' 'ExecStop=sleep 5' \
		'ExecStop=lgctl off den,sign' >/etc/systemd/system/lit.service
	systemctl daemon-reload
	systemctl start lit
	systemctl is-failed lgdisplay-wait
	holds sign 1 ka 01

	printf '[Unit]\nDefaultDependencies=no\nRequires=shutdown.target\nAfter=shutdown.target\n' \
		>/etc/systemd/system/rehearsal.target
	systemctl start rehearsal.target
	holds tv 1 ka 00
	holds sign 1 ka 00
	same '' "$(ls $sets)"
}

make_stand_ins
simulate tv --serial /dev/ttyS4 --set 1-2
simulate sign --tcp 9761 --set 1:signage

check a_first_bind_may_end_at_any_step
check a_second_bind_may_end_at_any_step
check a_bind_may_end_in_its_scan
check an_unbind_may_end_at_any_step
check a_link_that_udev_has_made_is_kept
check a_unit_can_switch_the_displays_off_at_shutdown
