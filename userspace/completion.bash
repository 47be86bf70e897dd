# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Completion for lgctl, lgattach, lgbridge and lgsim. Their options come from their --help.

_lgdisplay_offer()
{
	mapfile -t COMPREPLY < <(compgen -W "$1" -- "$current")
}

_lgdisplay_offer_files()
{
	compopt -o filenames 2>/dev/null
	mapfile -t COMPREPLY < <(compgen -f -- "$current")
}

_lgdisplay_ports()
{
	compgen -G '/dev/tty[A-Z]*'
	compgen -G '/dev/serial/by-*/*'
}

_lgdisplay_options()
{
	"$1" --help 2>/dev/null | grep -oE -- '--[a-z][a-z-]+' | sort -u
}

# Fails unless $1 is an option that takes a value.
_lgdisplay_value()
{
	case $1 in
	--profile | -p) _lgdisplay_offer 'tv tv2011 plasma commercial monitor signage signage2018' ;;
	--baud | -b) _lgdisplay_offer '1200 2400 4800 9600 19200 38400 57600 115200' ;;
	--config | -c | --keycode-file | --pty | --log | --control) _lgdisplay_offer_files ;;
	--serial) _lgdisplay_offer "$(_lgdisplay_ports)" ;;
	--set | -s | --mac | --wake-address | --tell | --seed) ;;
	*) return 1 ;;
	esac
}

_lgdisplay()
{
	local program=$1 current=$2 previous=$3 role=${1##*/}
	COMPREPLY=()
	# bash splits --profile=tv into three words.
	if [ "$previous" = = ]; then
		previous=${COMP_WORDS[COMP_CWORD - 2]}
	fi
	current=${current#=}
	_lgdisplay_value "$previous" && return
	if [ "$role" = lgctl ] && [ "$COMP_CWORD" -gt 1 ]; then
		role=${COMP_WORDS[1]}
	fi

	case $role:$current in
	lgctl:*) _lgdisplay_offer 'list watch metrics bind unbind doctor --help --version' ;;
	list:*) _lgdisplay_offer --json ;;
	watch:* | metrics:*) ;;
	unbind:*) _lgdisplay_offer "$(_lgdisplay_ports; ls /sys/class/lgdisplay 2>/dev/null)" ;;
	*:-* | lgsim:*) _lgdisplay_offer "$(_lgdisplay_options "$program" | grep -vx -- --json)" ;;
	lgbridge:* | bind:[ti]* | doctor:[ti]*)
		compopt -o nospace 2>/dev/null
		_lgdisplay_offer 'tcp:// ip://'
		;;
	*)
		_lgdisplay_offer "$(_lgdisplay_ports)"
		[ ${#COMPREPLY[@]} -gt 0 ] || _lgdisplay_offer_files
		;;
	esac
}

complete -F _lgdisplay lgctl lgattach lgbridge lgsim
