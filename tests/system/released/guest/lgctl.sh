# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Describes what lgctl's commands print, and their exit statuses. Advice is left out, since its
# words may improve.

# shellcheck source=tests/system/released/guest/helpers.sh
. /describe/helpers.sh

# These keep the form that they have in 0.1's record.
describe_list_and_metrics()
{
	lgctl list | columns list
	# Versions of json-c lay out an empty object differently.
	lgctl list --json | awk '/"name"/ { set = $2 } /:/ { print "json", set, $0 }' |
		tr -d ',{}' | tr -s ' ' | sed 's/ $//'
	lgctl metrics | sed -E '/^# HELP/d; s/^(lgdisplay_port_.*) [0-9]+$/\1 N/; s/^/metrics /'
}

# The forms of output. Each turns standard input into facts that begin with the label $1.
columns()
{
	awk -v label="$1" '{ for (i = 1; i <= NF; i++) print label, $1, "column", i, $i }'
}

lines()
{
	awk -v label="$1" '{ print label, "prints", $0 } END { if (!NR) print label, "prints nothing" }'
}

# describe turns JSON that follows a tab into a line for each member.
json()
{
	printf '%s\t%s\n' "$1" "$(tr -d '\n')"
}

# A blanked panel's screen_mute is not one of the settings that are worth copying.
settings()
{
	grep -v '^screen_mute=' | lines "$1"
}

# run FORM ARGUMENT...: runs lgctl, and describes its exit status and its output.
run()
{
	local form=$1 status=0
	shift
	lgctl "$@" >/tmp/output 2>/tmp/errors || status=$?
	echo "$*: exits $status"
	[ "$form" = status ] || $form "$*:" </tmp/output
}

# complaint ARGUMENT...: also describes standard error, up to where its advice begins.
complaint()
{
	run status "$@"
	sed 's/;.*//' /tmp/errors | awk -v label="$*:" 'NR == 1 { print label, "says", $0 }'
}

describe_list()
{
	run columns list --wide tv,signage2018,lobby
	run json list --json signage2018,lobby
	run lines list --check tv,signage
	run columns list --check
	run status list nobody
	run status list --frob
	lgctl metrics 2>/dev/null | grep -E 'name="(signage2018|lobby)"' | lines metrics:
}

describe_get()
{
	run lines get tv volume
	run columns get 'tv*,@wall' power temperature
	run columns get all profile
	run json get --json tv,signage2018,lobby power volume temperature model_name
	run settings get tv --settings
	run settings get signage2018 --settings
	run status get tv temperature
	run status get lobby power
	run status get @wall --settings
	run status get
}

describe_set()
{
	run lines set tv,@wall input=hdmi2 volume=20 volume=+5 mute=toggle
	run columns get tv,@signs input volume mute
	run json set --json tv,lobby volume=30 mute=off

	# With a wrong file or value, not even the good ones are written.
	run status set tv,signage volume=31 tile_id=1
	run status set tv volume=32 input=hdmi9
	run status set tv,nobody volume=33
	run columns get tv,signage volume

	# Arguments stop at the first refusal, and lines of a file do not.
	tell 'quirk 1 refuse kg'
	complaint set tv brightness=41 contrast=41 color=41
	run json set tv brightness=42 contrast=42 color=42 --json
	printf '# A comment\r\ncontrast = 43\r\ntint = "43"\r\n' >/tmp/settings
	run status set tv --from /tmp/settings
	echo sharpness=44 | run lines set tv --from -
	run columns get tv brightness color tint sharpness
	tell 'behave 1'

	run status set tv
	run status set tv volume
	run status set tv --from /nowhere
}

describe_wall()
{
	run lines wall @wall 2x1
	run columns get @wall tile_id tile_state
	run lines wall @wall off
	run columns get @wall tile_state
	run status wall @wall 3x3
	run status wall tv 1x1
	run status wall @wall
}

describe_wait()
{
	run lines wait tv,@wall
	run status wait lobby --timeout 0.1
	run status wait tv --timeout soon
	run status wait
}

describe_watch()
{
	echo 100 >$port/poll_ms
	lgctl watch tv --json --files volume >/tmp/watched 2>/tmp/errors &
	until_logged /tmp/errors watching
	tell 'put 1 kf 3c'
	until_logged /tmp/watched 60
	echo 1 >$port/delete_set
	until_logged /tmp/watched removed
	echo '1 tv tv' >$port/new_set
	until_logged /tmp/watched added
	kill $!
	echo 0 >$port/poll_ms

	sed -E 's/[0-9]{4}(-[0-9]{2}){2}T[0-9:]{8}\+0000/TIME/' /tmp/watched >/tmp/output
	grep -m1 volume /tmp/output | json 'watch --json, a change:'
	grep -m1 removed /tmp/output | json 'watch --json, a set goes:'
	grep -m1 added /tmp/output | json 'watch --json, a set comes:'
}

# The guest has no systemd, so bind writes its file and then fails to start it.
describe_binding()
{
	run status unbind --set plasma
	status_of test -e $sets/plasma
	stop lgattach
	run status unbind ttyS1
	status_of test -e /etc/lgdisplay/each.conf.unbound
	run status unbind ttyS1
	run status unbind

	lgctl bind ttyS1 --baud 115200 --timeout-ms 60000 --set 1,4,6,7::hall%d --groups hall \
		2>/dev/null || true
	lgattach --check --config /etc/lgdisplay/hall1.conf |
		awk '/^\[/ { section = $0 } / = / { print "bind writes", section, $0 }'
}

describe_lgctl_commands()
{
	describe_list
	describe_get
	describe_set
	describe_wall
	describe_wait
	describe_watch
	describe_binding
}
