# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The guest's side of tests/system/recipes: runs the commands of the pages in docs/guide as they
# stand. Each test builds on the displays that the ones before it have bound.

# shellcheck source=tests/system/guest/bench.sh
. /tests/bench.sh

# recipe PAGE HEADING [LAUNCHER...]: runs the sh blocks below that heading.
recipe()
{
	local commands
	# shellcheck disable=SC2016 # the backquotes are Markdown's
	commands=$(sed -n "/^##* $2/,/^###* /p" "/usr/share/doc/lgdisplay/guide/$1.md" |
		sed -n '/^```sh$/,/^```$/{/^```/!p}')
	[ -n "$commands" ]
	"${@:3}" bash -euc "sudo() { \"\$@\"; }; $commands"
}

# The newcomer is not root, so the page must have put them in the group.
recipe_for_the_first_display()
{
	local as_newcomer=(setpriv --reuid nobody --regid nogroup --init-groups)
	tell usb0 'press 1 power'
	USER=nobody recipe first-display '3. Bind'
	same hdmi2 "$(recipe first-display '4. Control' "${as_newcomer[@]}" | tail -n 1)"
	grep '= 1 ka 00' /run/usb0.log
	holds usb0 1 ka 01
	holds usb0 1 xb 91
	recipe first-display '5. Give'
	holds usb0 1 kf 0f
}

recipes_for_scripts()
{
	recipe scripts 'Change settings'
	holds usb0 1 ke 00
	holds usb0 1 mc 44
	says 'lobby +hdmi1 +25' recipe scripts 'Read settings'
	says 'lobby .* on +hdmi1 +10 ' recipe scripts 'Control many'
}

cron_sleeps()
{
	grep nanosleep "/proc/$(</run/crond.pid)/wchan"
}

# cron_at TIME: woken after a leap of hours, cron runs the jobs of the minute that it finds.
cron_at()
{
	[ -e /run/crond.pid ] || cron
	eventually cron_sleeps
	date -s "$1"
	kill -HUP "$(</run/crond.pid)"
}

recipe_for_a_2x2_wall()
{
	tell wall 'put all kb 02'
	recipe video-wall 'Build a 2x2 wall'
	for id in 1 2 3 4; do
		holds wall $id ka 01
		holds wall $id kb 08
		holds wall $id dd 22
		holds wall $id di 0$id
	done
}

recipe_for_copying_settings()
{
	cd /run || return
	tell wall 'put 1 kg 2a'
	recipe video-wall 'Make them all look'
	holds wall 4 kg 2a
	holds wall 4 di 04
}

recipe_for_a_broadcast()
{
	tell wall 'put all ka 00'
	recipe video-wall 'Switch them all'
	eventually holds wall 4 ka 01
	grep '> ka 00 01' /run/wall.log
}

# 1 January 2035 is a Monday.
recipe_for_a_schedule()
{
	echo off >$sets/lobby/power
	date -s '2035-01-01 12:00'
	says 'lobby +schedule +on ' recipe schedule 'Three lines'
	eventually holds usb0 1 ka 01
	date -s '2035-01-01 19:00'
	eventually holds usb0 1 ka 00
}

recipe_for_a_shop_and_its_report()
{
	date -s '2035-01-02 12:00'
	tell wall 'put all ka 00'
	says '2027-03-27 18:00 shop open evening' recipe schedule 'A shop'
	eventually holds wall 4 ka 01
	eventually says 'wall4 +shop +on input=hdmi brightness=80 +on input=hdmi brightness=80' lgctl schedule
	recipe schedule 'When somebody'
	says '[|][.]+#+=+[.]+[|] 08:00-21:00' recipe schedule 'See what'
	recipe schedule 'A monthly report'
	date -s '2035-02-01 06:00'
	says 'wall4,[1-9][0-9]+,' sh -c "$(sed -n 's/\\%/%/g; s/^0 .* root //p' /etc/cron.d/display-report)"
	systemctl stop lgdisplayd
	lgctl on all
}

# The guest cannot sleep, so this reaches and leaves sleep.target as systemd does around a sleep.
recipe_for_a_tv_that_follows_its_pc()
{
	recipe computer 'Follow sleep'
	printf '[Unit]\nRequires=sleep.target\nAfter=sleep.target\n' >/etc/systemd/system/nap.target
	tell usb0 'put 1 xb 90'
	eventually grep -x hdmi1 $sets/lobby/input
	systemctl start nap.target
	holds usb0 1 ka 00
	tell usb0 'put 1 xb 91'
	systemctl stop nap.target
	eventually holds usb0 1 ka 01
	eventually holds usb0 1 xb 90

	echo hdmi2 >$sets/lobby/input
	systemctl start nap.target
	systemctl stop nap.target
	eventually fails systemctl is-active tv-asleep
	systemctl restart tv-follows
	holds usb0 1 ka 01
	holds usb0 1 xb 91

	echo hdmi1 >$sets/lobby/input
	systemctl stop tv-follows
	holds usb0 1 ka 00
	systemctl start tv-follows
	holds usb0 1 ka 01
}

recipe_for_replacing_a_panel()
{
	cd /run || return
	tell wall 'put 3 ka 00'
	tell wall 'put 3 kg 32'
	tell wall 'put 3 dd 00'
	tell wall 'put 3 di 01'
	says 'wall1 and wall3 of @wall both have tile_id 1' lgctl doctor wall3
	recipe video-wall 'Replace a panel'
	holds wall 3 ka 01
	holds wall 3 kg 2a
	holds wall 3 dd 22
	holds wall 3 di 03
}

recipe_for_a_fault_alert()
{
	lgctl bind ttyS1 --set 2 --watch 'power input'
	recipe monitoring 'A command at each fault'
	eventually grep -x 'power input fault' $sets/wall2/watch
	tell wall 'put 2 dp 00'
	eventually says 'wall2: lamp' journalctl -t display-fault
}

# The guest cannot send mail, so this runs the job itself. What a job prints is what cron mails.
recipe_for_a_mail_from_cron()
{
	recipe monitoring 'A mail from cron'
	says 'wall2 .* lamp' sh -c "$(sed -n 's/^30 .* root //p' /etc/cron.d/display-check)"
}

scrape()
{
	exec 6<>/dev/tcp/127.0.0.1/9100 || return
	printf 'GET /metrics HTTP/1.0\r\n\r\n' >&6
	cat <&6 >/out/scraped
}

recipe_for_prometheus()
{
	mkdir -p /var/lib/prometheus/node-exporter /etc/prometheus
	recipe monitoring Prometheus
	tell wall 'quirk 4 dead on'
	eventually grep -x no_reply $sets/wall4/fault
	cron_at '2035-03-02 12:00'
	prometheus-node-exporter --web.listen-address=127.0.0.1:9100 --collector.disable-defaults \
		--collector.textfile &
	eventually test -s /var/lib/prometheus/node-exporter/lgdisplay.prom
	eventually bash -c "$(declare -f scrape); scrape"
	kill $! "$(</run/crond.pid)"
	grep -x 'node_textfile_scrape_error 0' /out/scraped
	grep -x 'lgdisplay_power_on{name="wall1"} 1' /out/scraped
	cp /etc/prometheus/lgdisplay.rules /out
}

metrics_and_json_are_exported()
{
	tell sign 'put 1 fy a"b\\c 1'
	tell sign 'put 1 fz 0012'
	lgctl bind tcp://127.0.0.1 --set 1:signage:sign
	echo on >$sets/sign/power
	lgctl metrics >/out/metrics
	lgctl list --json >/out/list.json
	echo 60 >$sets/sign/temperature_max
	recipe monitoring Nagios >/out/nagios || echo $? >/out/nagios.status
}

# Mosquitto is only unpacked, so this gives it the user, unit and files that the recipes expect.
prepare_broker()
{
	mkdir -p /etc/mosquitto/{conf.d,certs}
	echo 'u mosquitto -' | systemd-sysusers -
	echo 'include_dir /etc/mosquitto/conf.d' >/etc/mosquitto/mosquitto.conf
	printf '[Service]\nType=notify\nExecStart=/usr/sbin/mosquitto -c %s\n' \
		/etc/mosquitto/mosquitto.conf >/etc/systemd/system/mosquitto.service
	systemctl daemon-reload
	echo 127.0.0.1 homeassistant.local broker.example.org >>/etc/hosts
	touch /etc/mosquitto/passwords
	for user in lgmqtt hall-1 hall-2 control monitor; do
		mosquitto_passwd -b /etc/mosquitto/passwords $user sesame
	done
	chown mosquitto /etc/mosquitto/passwords
}

recipe_for_home_assistant()
{
	local login=(-u lgmqtt -P sesame)
	prepare_broker
	printf 'listener 1883\npassword_file /etc/mosquitto/passwords\n' >/etc/mosquitto/conf.d/home.conf
	systemctl restart mosquitto
	lgctl unbind lobby
	recipe home-assistant 'Connect it' <<<sesame
	says '"command_topic":"lgdisplay/localhost/den/power/set"' mosquitto_sub "${login[@]}" -C 1 -W 60 \
		-t 'homeassistant/switch/+/den-power/config'
	mosquitto_pub "${login[@]}" -t lgdisplay/localhost/den/power/set -m off
	eventually holds usb0 1 ka 00
	mosquitto_pub "${login[@]}" -t lgdisplay/localhost/den/power/set -m on
	eventually holds usb0 1 ka 01
}

announces()
{
	mosquitto_sub -u lgmqtt -P sesame -C 1 -W 3 -t "homeassistant/switch/+/$1-power/config"
}

the_unit_of_lgmqtt_is_unprivileged_and_sees_an_unbinding()
{
	local status
	status=/proc/$(systemctl show -P MainPID lgmqtt)/status
	grep -P "^Uid:\t$(id -u lgmqtt)\t" "$status"
	grep -P '^CapBnd:\t0+$' "$status"
	grep -P '^Seccomp:\t2$' "$status"
	eventually announces wall1
	lgctl unbind --set wall1
	eventually fails announces wall1
	eventually announces wall2
	fails grep 'sesame\|cannot' <<<"$(journalctl -u lgmqtt)"
}

# as USER CLIENT TOPIC OPTION...
as()
{
	"$2" -V 5 -L "mqtts://$1:sesame@broker.example.org/$3" --cafile /etc/lgmqtt-ca.crt "${@:4}"
}

recipe_for_a_fleet_over_mqtt()
{
	cd /etc/mosquitto/certs || return
	rm ../conf.d/home.conf
	openssl req -config /dev/null -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes \
		-subj /CN=broker.example.org -keyout broker.key -out broker.crt
	chown mosquitto broker.key
	cp broker.crt /etc/lgmqtt-ca.crt
	hostname hall-1
	lgctl bind ttyS1 --groups wall
	recipe fleet 'On the broker'
	recipe fleet 'On each machine'
	eventually says online as monitor mosquitto_sub lgdisplay/hall-1/status -C 1 -W 60

	says 'Not authorized' as hall-2 mosquitto_pub lgdisplay/all/all/volume/set -q 1 -m 9
	says 'Not authorized' as hall-2 mosquitto_pub lgdisplay/hall-1/status -q 1 -m offline
	says 'Timed out' as hall-2 mosquitto_sub lgdisplay/hall-1/status -C 1 -W 3
	holds wall 2 ka 01
	password=sesame recipe fleet 'From the office'
	eventually holds wall 2 ka 00
	eventually says off as monitor mosquitto_sub lgdisplay/hall-1/wall2/power -C 1 -W 60
}

simulate wall --serial /dev/ttyS4 --set 1-4:commercial
simulate usb0 --serial /dev/ttyS5
simulate sign --tcp 9761 --set 1:signage
mkdir -p /etc/cron.d /etc/udev/rules.d /etc/pam.d /var/spool/cron/crontabs
printf '%s required pam_permit.so\n' auth account session >/etc/pam.d/cron

check recipe_for_the_first_display
check recipes_for_scripts
check recipe_for_a_2x2_wall
check recipe_for_copying_settings
check recipe_for_a_broadcast
check recipe_for_replacing_a_panel
check recipe_for_a_schedule
check recipe_for_a_shop_and_its_report
check recipe_for_a_tv_that_follows_its_pc
check recipe_for_a_fault_alert
check recipe_for_a_mail_from_cron
check recipe_for_prometheus
check metrics_and_json_are_exported
check recipe_for_home_assistant
check the_unit_of_lgmqtt_is_unprivileged_and_sees_an_unbinding
check recipe_for_a_fleet_over_mqtt
