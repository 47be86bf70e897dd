# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced by the build and test scripts.

# An ordinary user's path lacks depmod and modprobe.
PATH+=:/usr/sbin:/sbin

# Downloads and the checking kernel outlive a checkout.
cache=${LGDISPLAY_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/lgdisplay}

die()
{
	echo "${0##*/}: $*" >&2
	exit 1
}

# lock NAME: keeps other runs away from one cache entry until this one exits.
lock()
{
	mkdir -p "$cache"
	exec 9>"$cache/$1.lock"
	flock 9
}

as_root()
{
	if [ "$(id -u)" = 0 ]; then
		"$@"
	else
		sudo "$@"
	fi
}
