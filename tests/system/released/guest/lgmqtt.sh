# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Describes lgmqtt's topics, its results and what it announces to Home Assistant, through a
# Mosquitto on the guest's loopback.

# shellcheck source=tests/system/released/guest/helpers.sh
. /describe/helpers.sh

# Has a line for each message: its retain flag, its topic and its payload.
heard=/tmp/heard

# publish TOPIC OPTION...
publish()
{
	mosquitto_pub -V 5 -h 127.0.0.1 -t "$@"
}

is_listening()
{
	publish test/listening -n && grep -q test/listening $heard
}

start_broker()
{
	printf '%s\n' 'user root' 'listener 1883 127.0.0.1' 'allow_anonymous true' \
		'max_queued_messages 100000' >/tmp/mosquitto.conf
	mosquitto -c /tmp/mosquitto.conf 2>/tmp/mosquitto.log &
	until_logged /tmp/mosquitto.log running
	mosquitto_sub -V 5 -h 127.0.0.1 -t '#' --retain-as-published -F '%r %t %p' >>$heard &
	wait_for is_listening
}

# start_lgmqtt OPTION...
start_lgmqtt()
{
	lgmqtt "$@" mqtt://127.0.0.1 2>/tmp/lgmqtt.log &
	lgmqtt=$!
}

# latest LABEL PATTERN: describes the last message of each topic that matches.
latest()
{
	awk -v label="$1" -v pattern="$2" '$2 ~ pattern { last[$2] = $0 } END {
		for (topic in last) {
			payload = substr(last[topic], length(topic) + 4)
			print label, topic, last[topic] ~ /^1/ ? "retains" : "carries", "[" payload "]"
		}
	}' $heard | sort
}

# has_all_of FILE: whether each topic in FILE has been heard with a value.
has_all_of()
{
	awk 'NR == FNR { wanted[$1]; next } NF > 2 { delete wanted[$2] }
		END { for (topic in wanted) exit 1 }' "$1" $heard
}

describe_topics()
{
	# Each file that describe_readings could read is to have a topic.
	sed -nE '/: fails$/d; s|^(\w+) (\w+): .*|lgdisplay/pi/\1/\2|p' /out/readings >/tmp/wanted
	start_lgmqtt --host-name pi
	wait_for has_all_of /tmp/wanted
	latest 'at the start,' ^lgdisplay/
}

# send TOPIC VALUE ANSWERING_SET...: sends it, and waits for those sets' results.
send()
{
	local topic=$1 value=$2 set
	shift 2
	for set; do
		echo "lgdisplay/pi/$set/${topic##*/}/result"
	done >/tmp/wanted
	publish "lgdisplay/$topic/set" -m "$value"
	wait_for has_all_of /tmp/wanted
}

# A set's entities are published in one go. So once the first has been heard, they have all been
# heard by the time of a later command's result.
describe_discovery()
{
	local set
	for set in $one_of_each; do
		until_logged $heard "/$set-power/config "
	done
	until_logged $heard '/signage2018-power/config .*"model".*"serial_number".*"sw_version"'
	send pi/tv/mute off tv

	awk '$2 ~ "^homeassistant/.*/config$" { last[$2] = $0 } END {
		for (topic in last) print topic "\t" substr(last[topic], length(topic) + 4)
	}' $heard | sort
}

# result TOPIC VALUE ANSWERING_SET...: describes the results, up to where their advice begins.
result()
{
	: >$heard
	send "$@"
	latest "after $1/set [$2]," /result$ | sed -E 's/;.*/]/'
}

# failure TOPIC VALUE ANSWERING_SET...: the same, for errors whose words may all improve.
failure()
{
	result "$@" | sed -E '/\[ok\]$/!s/ carries \[.+/ carries an error/'
}

# has_payload TOPIC PATTERN
has_payload()
{
	grep "^. $1 " $heard | tail -n 1 | grep -x ". $1 $2"
}

# becomes LABEL TOPIC PATTERN: waits for such a payload, and describes it.
becomes()
{
	wait_for has_payload "$2" "$3"
	latest "$1" "^$2\$"
}

describe_mqtt_results()
{
	result pi/tv/volume 12 tv
	becomes 'after a command,' lgdisplay/pi/tv/volume 12
	result pi/tv/key volume_up tv
	result all/tv/volume +1 tv
	result pi/@wall/input hdmi2 signage signage2018
	# shellcheck disable=SC2086 # it is a list
	failure all/all/brightness 40 $one_of_each lobby
	result pi/tv/raw 'ka 00' tv
	result pi/signage/reset picture signage
	failure pi/tv/volume 101 tv
	failure pi/tv/tile_id 1 tv
	failure pi/nobody/power on nobody
	tell 'quirk 1 refuse kg'
	result pi/tv/contrast 41 tv
	tell 'behave 1'

	# While the display is stopped, the first number is on its way and the second must wait.
	: >$heard
	killall -STOP lgsim
	printf '%s\n' 21 22 23 | publish lgdisplay/pi/tv/volume/set -l
	until_logged $heard /volume/result
	latest 'after three numbers,' /result$
	killall -CONT lgsim
	becomes 'after three numbers,' lgdisplay/pi/tv/volume 23
}

describe_mqtt_changes()
{
	echo 14 >$sets/tv/volume
	becomes 'after a write to sysfs,' lgdisplay/pi/tv/volume 14

	send pi/tv2011/power off tv2011
	becomes 'in standby,' lgdisplay/pi/tv2011/power off
	becomes 'in standby,' lgdisplay/pi/tv2011/volume ''
	send pi/tv2011/power on tv2011
	becomes 'after standby,' lgdisplay/pi/tv2011/volume '[0-9][0-9]*'

	: >$heard
	publish homeassistant/status -m online
	until_logged $heard /tv-power/config
	latest "after Home Assistant's start," /tv-power/config$ | sed 's/ \[{.*/ JSON/'

	echo 5 >$port/delete_set
	becomes 'once the set is gone,' lgdisplay/pi/monitor/profile ''
	becomes 'once the set is gone,' lgdisplay/pi/monitor/power ''
	echo '5 monitor monitor' >$port/new_set
	becomes 'once the set is back,' lgdisplay/pi/monitor/profile monitor
}

describe_mqtt_endings()
{
	local status=0
	kill "$lgmqtt"
	wait "$lgmqtt" || status=$?
	echo "after SIGTERM, lgmqtt exits $status"
	becomes 'after SIGTERM,' lgdisplay/pi/status offline

	# These names have characters that Home Assistant does not take in a topic.
	start_lgmqtt --host-name hall_1.a --prefix site/lg --discovery-prefix ha
	becomes 'with other names,' site/lg/hall_1.a/status online
	until_logged $heard ' ha/.*/tv-power/config'
	latest 'with other names,' '^ha/.*/tv-power/config$' | sed 's/ \[{.*/ JSON/'
	kill -KILL "$lgmqtt"
	becomes 'after SIGKILL,' site/lg/hall_1.a/status offline
}

describe_mqtt_commands()
{
	describe_mqtt_results
	describe_mqtt_changes
	describe_mqtt_endings
	stop mosquitto_sub
	stop mosquitto
}
