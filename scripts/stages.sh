# shellcheck shell=sh
# Runs a script's stages, and prints each one's time when the script ends, also after a failure.
stage_title='' stage_times='' script_started=$(date +%s)

# Usage: time_line SINCE TITLE
time_line() {
	seconds=$(($(date +%s) - $1))
	printf '%4d:%02d  %s' $((seconds / 60)) $((seconds % 60)) "$2"
}

# Usage: end_stage [REMARK]
end_stage() {
	stage_times="$stage_times
$(time_line "$stage_started" "$stage_title${1:-}")"
	stage_title=''
}

# Usage: stage TITLE COMMAND...
stage() {
	stage_title=$1 stage_started=$(date +%s)
	shift
	echo "== $stage_title"
	"$@"
	end_stage
}

print_stage_times() {
	[ -z "$stage_title" ] || end_stage ' (failed)'
	echo "$stage_times"
	time_line "$script_started" 'In all'
	echo
}

trap print_stage_times EXIT
