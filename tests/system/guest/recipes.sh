# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The guest's side of tests/system/recipes: runs the commands of docs/recipes.md as they stand.

# shellcheck source=tests/system/guest/bench.sh
. /tests/bench.sh

# recipe HEADING
recipe()
{
	local commands
	# shellcheck disable=SC2016 # the backquotes are Markdown's
	commands=$(sed -n "/^## $1/,/^## /p" /usr/share/doc/lgdisplay/recipes.md |
		sed -n '/^```sh$/,/^```$/{/^```/!p}')
	[ -n "$commands" ]
	bash -euc "sudo() { \"\$@\"; }; $commands"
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
	recipe 'A 2x2 wall'
	for id in 1 2 3 4; do
		holds wall $id ka 01
		holds wall $id kb 08
		holds wall $id dd 22
		holds wall $id di 0$id
	done
}

recipe_for_cron()
{
	lgctl bind /dev/ttyUSB0 --set 1::lobby
	tell usb0 'put 1 xb 91'
	recipe 'On and off'
	cron_at '2035-01-01 08:00'
	eventually holds usb0 1 kf 0f
	holds usb0 1 ka 01
	holds usb0 1 xb 90
	cron_at '2035-01-01 19:00'
	eventually holds usb0 1 ka 00
}

recipe_for_boot()
{
	systemctl stop lgdisplay
	holds usb0 1 ka 00
	recipe 'On at boot'
	holds usb0 1 ka 01
}

recipe_for_a_fault_alert()
{
	recipe 'A fault alert'
	tell wall 'put 2 dp 00'
	eventually says 'wall2: lamp' journalctl -t display-fault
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
	recipe 'A fleet'
	tell wall 'quirk 4 dead on'
	eventually grep -x no_reply $sets/wall4/fault
	cron_at '2035-01-02 12:00'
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
}

simulate wall --serial /dev/ttyS4 --set 1-4:commercial
simulate usb0 --serial /dev/ttyS5
simulate sign --tcp 9761 --set 1:signage
mkdir -p /etc/cron.d /etc/udev/rules.d /etc/pam.d /var/spool/cron/crontabs
printf '%s required pam_permit.so\n' auth account session >/etc/pam.d/cron

check recipe_for_a_2x2_wall
check recipe_for_cron
check recipe_for_boot
check recipe_for_a_fault_alert
check recipe_for_prometheus
check metrics_and_json_are_exported
