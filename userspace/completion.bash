# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Completion for lgctl, lgattach, lgbridge, lgdisplayd, lgmqtt and lgsim. Their options come from
# their --help, and sets, files and values from "lgctl complete", which asks no display.

# _lgdisplay_offer CHOICES [PREFIX]: the choices follow the prefix, with which the word begins.
_lgdisplay_offer()
{
	local choice
	for choice in $1; do
		choice=${2-}$choice
		# bash replaces only what follows the word's last =, : or @.
		[[ $choice != "$word"* ]] || COMPREPLY+=("${choice:${#word}-${#current}}")
	done
}

# The same for the last item of a list.
_lgdisplay_offer_next()
{
	local before=${2-}
	[[ $word != *[,\ ]* ]] || before=${word%"${word##*[, ]}"}
	_lgdisplay_offer "$1" "$before"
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

# _lgdisplay_options PROGRAM [COMMAND]
_lgdisplay_options()
{
	"$@" --help 2>/dev/null | sed "/^Examples:/,\$d; s/'lgctl [^']*'//" |
		grep -oE -- '--[a-z][a-z-]+' | sort -u
}

_lgdisplay_commands()
{
	echo list status on off get set wall wait watch metrics bind unbind doctor trace \
		schedule scene history uptime account
}

_lgdisplay_ask()
{
	"$program" complete "$@" 2>/dev/null
}

_lgdisplay_scenes()
{
	sed -n 's/^ *\[ *scene  *\([A-Za-z0-9_-]*\) *\].*/\1/p' /etc/lgdisplayd.conf 2>/dev/null
}

_lgdisplay_offer_sets()
{
	_lgdisplay_offer_next "all $(_lgdisplay_ask names; _lgdisplay_ask groups | sed 's/^/@/')"
}

_lgdisplay_offer_assignments()
{
	if [[ $word == *=* ]]; then
		_lgdisplay_offer "$(_lgdisplay_ask values "$1" "${word%%=*}")" "${word%%=*}="
	else
		compopt -o nospace 2>/dev/null
		_lgdisplay_offer "$(_lgdisplay_ask writable "$1" | sed 's/$/=/')"
	fi
}

# Fails unless $1 is an option that takes a value. $2 is the part of the word before that value.
_lgdisplay_value()
{
	case $1 in
	--profile | -p) _lgdisplay_offer 'tv tv2011 plasma commercial monitor signage signage2018 tv2005 webos' "$2" ;;
	--baud | -b) _lgdisplay_offer '1200 2400 4800 9600 19200 38400 57600 115200' "$2" ;;
	--config | -c | --keycode-file | --pty | --log | --control | --from) _lgdisplay_offer_files ;;
	--password-file | --ca-file | --capture | --state-dir) _lgdisplay_offer_files ;;
	--label | --inputs | --stagger | --host-name | --prefix | --user | --discovery-prefix) ;;
	--since | --until) _lgdisplay_offer 'today yesterday' "$2" ;;
	--month | --plan) ;;
	--role) _lgdisplay_offer 'viewer operator' "$2" ;;
	--sets) _lgdisplay_offer_sets ;;
	--serial) _lgdisplay_offer "$(_lgdisplay_ports)" "$2" ;;
	--silent-standby) _lgdisplay_offer 'on off' "$2" ;;
	--groups) _lgdisplay_offer_next "$(_lgdisplay_ask groups)" "$2" ;;
	--files | --watch) _lgdisplay_offer_next "$(_lgdisplay_ask readable)" "$2" ;;
	--set | -s) [ "$role" != unbind ] || _lgdisplay_offer "$(_lgdisplay_ask names)" "$2" ;;
	--mac | --wake-address | --tell | --seed | --name | --timeout | --usb-id | --*-ms | --*-max) ;;
	*) return 1 ;;
	esac
}

# bash splits volume=5, 16:9 and @wall into several words. This puts the user's own in $words.
_lgdisplay_join_words()
{
	local rest=${COMP_LINE-} piece joins
	words=()
	for piece in "${COMP_WORDS[@]:0:COMP_CWORD+1}"; do
		if [ ${#words[@]} = 0 ]; then
			joins=false
		elif [ -n "${COMP_LINE-}" ]; then
			[[ $rest == [[:space:]]* ]] && joins=false || joins=true
		else
			[[ $piece == [=:] || ${words[-1]} == *[=:@] ]] && joins=true || joins=false
		fi
		rest=${rest#*"$piece"}
		if $joins; then words[-1]+=$piece; else words+=("$piece"); fi
	done
}

# The arguments of lgctl's command that come before the word, less options and their values.
_lgdisplay_find_arguments()
{
	local index
	arguments=()
	for ((index = 2; index < ${#words[@]} - 1; index++)); do
		case ${words[index]} in
		--from | --files | --timeout | --stagger | --since | --until | --month) index=$((index + 1)) ;;
		-*) ;;
		*) arguments+=("${words[index]//[\'\"]/}") ;;
		esac
	done
}

_lgdisplay_sets_command()
{
	local arguments
	_lgdisplay_find_arguments
	case $role:${#arguments[@]}:$word in
	*:*:-*) _lgdisplay_offer "$(_lgdisplay_options "$program" "${role/status/list}")" ;;
	scene:0:*) _lgdisplay_offer "on off $(_lgdisplay_scenes)" ;;
	*:0:* | scene:1:*) _lgdisplay_offer_sets ;;
	get:*) _lgdisplay_offer "$(_lgdisplay_ask readable "${arguments[0]}")" ;;
	set:*) _lgdisplay_offer_assignments "${arguments[0]}" ;;
	wall:1:*) _lgdisplay_offer 'off 2x1 2x2 3x1 3x2 3x3 4x4' ;;
	esac
}

_lgdisplay()
{
	local program=$1 current=${2#=} role=${1##*/} words word
	COMPREPLY=()
	_lgdisplay_join_words
	word=${words[-1]#[\'\"]}
	[[ $word == *"$current" ]] || word=$current
	if [ "$role" = lgctl ] && [ ${#words[@]} -gt 2 ]; then
		role=${words[1]}
	fi
	if [[ $word == --*=* ]]; then
		_lgdisplay_value "${word%%=*}" "${word%%=*}="
		return
	fi
	_lgdisplay_value "${words[-2]}" '' && return

	case $role:$word in
	lgctl:*) _lgdisplay_offer "$(_lgdisplay_commands) help --help --version" ;;
	help:*) _lgdisplay_offer "$(_lgdisplay_commands)" ;;
	list:* | status:* | on:* | off:* | get:* | set:* | wall:* | wait:* | watch:* | trace:*)
		_lgdisplay_sets_command
		;;
	schedule:* | scene:* | history:* | uptime:*) _lgdisplay_sets_command ;;
	metrics:*) ;;
	account:-*) _lgdisplay_offer '--role --sets --json' ;;
	account:*) [ ${#words[@]} != 3 ] || _lgdisplay_offer 'add token list remove' ;;
	unbind:-*) _lgdisplay_offer --set ;;
	unbind:*) _lgdisplay_offer "$(_lgdisplay_ports; _lgdisplay_ask names)" ;;
	bind:-* | doctor:-*) _lgdisplay_offer "$(_lgdisplay_options "$program" "$role")" ;;
	*:-* | lgsim:* | lgdisplayd:*) _lgdisplay_offer "$(_lgdisplay_options "$program")" ;;
	lgmqtt:*) _lgdisplay_offer 'mqtt:// mqtts://' ;;
	lgbridge:*) _lgdisplay_offer 'tcp:// ip://' ;;
	bind:?* | doctor:?*)
		_lgdisplay_offer "tcp:// ip:// $(_lgdisplay_ports | sed 'p; s|^/dev/tty|tty|' | uniq
			_lgdisplay_ask names)"
		[ ${#COMPREPLY[@]} -gt 0 ] || _lgdisplay_offer_files
		;;
	*)
		_lgdisplay_offer "$(_lgdisplay_ports)"
		[ ${#COMPREPLY[@]} -gt 0 ] || _lgdisplay_offer_files
		;;
	esac
	[[ ${COMPREPLY[*]} != *// ]] || compopt -o nospace 2>/dev/null
}

complete -F _lgdisplay lgctl lgattach lgbridge lgdisplayd lgmqtt lgsim
