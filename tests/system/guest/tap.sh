# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced by the tests, on the host and in the guest.

# Sets $now, in seconds. Unlike $SECONDS, it does not follow a test that sets the clock.
read_uptime()
{
	IFS=. read -r now _ </proc/uptime
}

# check FUNCTION [ARGUMENT...]: one TAP line. The first command that fails ends the test.
check()
{
	local log=${TMPDIR:-/tmp}/check.$$ started status options=$-
	read_uptime
	started=$now
	set +e
	(
		set -eE -o pipefail
		trap 'echo "failed at ${BASH_SOURCE[0]##*/}:$LINENO: $BASH_COMMAND"' ERR
		"$@"
	) >"$log" 2>&1 </dev/null
	status=$?
	[[ $options != *e* ]] || set -e
	read_uptime
	if [ $status = 0 ]; then
		echo "ok - ${*//_/ } ($((now - started)) s)"
	else
		tail -n 40 "$log" | sed 's/^/# /'
		echo "not ok - ${*//_/ }"
	fi
	rm -f "$log"
}

# eventually COMMAND...: the limit is generous, since only a failing test reaches it.
eventually()
{
	read_uptime
	local deadline=$((now + 240))
	until "$@" >/dev/null 2>&1; do
		read_uptime
		if [ "$now" -gt $deadline ]; then
			echo "never came true: $*"
			"$@"
			return
		fi
		sleep 0.3
	done
}

# fails COMMAND...: unlike "!", this counts under set -e.
fails()
{
	! "$@" || { echo "should have failed: $*"; false; }
}

# same EXPECTED ACTUAL
same()
{
	[ "$1" = "$2" ] || { printf 'expected: %s\n     got: %s\n' "$1" "$2"; false; }
}

# says PATTERN COMMAND...: its output matches, whatever its status.
says()
{
	local output
	output=$("${@:2}" 2>&1) || true
	[[ $output =~ $1 ]] || { printf 'no "%s" in: %s\n' "$1" "$output"; false; }
}
