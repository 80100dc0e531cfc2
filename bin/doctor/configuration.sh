# shellcheck shell=sh disable=SC2034,SC2154 # the doctor's files share their variables
# The topic Configuration. Mullion's own code makes these checks, since it has the rules.

# What the other topics assume when no configuration is given.
video_player=builtin miracast_p2p=true miracast_lan=false video_sink='' miracast_sink=''
link_socket=$system/run/mullion-miracast/link audio_output=undefined

running_browsers() {
	for run in "${XDG_RUNTIME_DIR:-/}"/mullion.* "${TMPDIR:-/tmp}"/mullion.* "$system"/run/mullion/mullion.*; do
		! is_run "$run" || printf '%s ' "$(line_of "$run" browser.pid)"
	done
}

# Electron runs it as Node would, because a box has no Node. Of the doctor's arguments, it gets
# those that are the launcher's too.
run_configuration_check() {
	left=$#
	while [ "$left" -gt 0 ]; do
		flag=${1%%=*} value=${1#*=} words=1
		case $1 in
		--json | *=*) ;;
		*) value=$2 words=2 ;;
		esac
		case $flag in
		--config | --set | --bind | --data-dir) set -- "$@" "$flag=$value" ;;
		esac
		shift "$words"
		left=$((left - words))
	done
	# With a runtime directory, the loader would take the copy that is there.
	unset NODE_OPTIONS NODE_EXTRA_CA_CERTS MULLION_RUN_DIR MULLION_ARGC
	find_font_folders
	ELECTRON_RUN_AS_NODE=1 MULLION_BROWSER_PIDS=$(running_browsers) MULLION_FONT_FOLDERS=$folders \
		"$electron/electron" "$app/check-config.cjs" "$@"
}

# The lines are those of src/main/app/config/check.ts.
take_line() {
	case $1 in
	ok | warn | fail) check=$2 && "$1" "$3" "$4" ;;
	setting)
		case $2 in
		audio.output) audio_output=$3 ;;
		video.player) video_player=$3 ;;
		video.audio_sink) video_sink=${3%%[!A-Za-z0-9_-]*} ;;
		miracast.audio_sink) miracast_sink=${3%%[!A-Za-z0-9_-]*} ;;
		miracast.p2p) miracast_p2p=$3 ;;
		miracast.lan) miracast_lan=$3 ;;
		miracast.link_socket) link_socket=$3 ;;
		esac
		;;
	'mullion: warning: '*) check=config.paths && warn "${1#*: *: }" 'Correct that, and run this again.' ;;
	end) has_ended=yes ;;
	esac
}

check_configuration() {
	topic=Configuration check=config has_ended=''
	if [ -z "$electron_starts" ]; then
		fail 'it cannot be checked without Electron' 'Fix what Electron says above, and run this again.'
		return
	fi
	# A here-document could need a temporary file, so the shell splits the lines and their fields.
	lines=$(run_configuration_check "$@" 2>&1) tab=$(printf '\t') separators=$IFS
	set -f
	IFS='
'
	for line in $lines; do
		IFS=$tab
		# shellcheck disable=SC2086 # a list of fields
		take_line $line '' '' ''
	done
	IFS=$separators
	set +f
	check=config.check
	[ -n "$has_ended" ] || fail "its check has ended early: $(cause_in "$lines")" "$reinstall."
}
