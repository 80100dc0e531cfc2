# shellcheck shell=sh
# Reads the runtime directories of Mullions, for the doctor and the report. Root may be the reader
# of what another user wrote, so no link is followed.

# Usage: end_of FOLDER NAME BYTES. Prints the end of a plain file, or fails.
end_of() (
	exec 2>/dev/null
	folder=$(readlink -f "$(dirname "$1")") && folder=${folder%/}/${1##*/} || exit
	[ -f "$folder/$2" ] && [ ! -L "$folder/$2" ] && [ -r "$folder/$2" ] || exit
	exec <"$folder/$2"
	# The name may have become a link since, so what counts is the file that is open.
	opened=$(readlink /proc/self/fd/0)
	[ "${opened%/*}" = "$folder" ] && [ -f /proc/self/fd/0 ] || exit
	# shellcheck disable=SC2012 # Buildroot's BusyBox has no stat
	ls -Ll /proc/self/fd/0 | { read -r _ links _ && [ "$links" -le 1 ]; } || exit
	tail -c "$3"
)

# Usage: line_of RUN NAME
line_of() {
	end_of "$1" "$2" 1000 | head -n 1 | tr -d '\000-\037'
}

is_run() {
	[ -d "$1" ] && [ ! -L "$1" ] && [ -f "$1/browser.pid" ]
}

# The supervisor outlives a browser that is being restarted.
is_running() {
	for name in supervisor.pid browser.pid; do
		pid=$(line_of "$1" "$name")
		case $pid in
		'' | *[!0-9]*) ;;
		*) [ ! -d "/proc/$pid" ] || return 0 ;;
		esac
	done
	return 1
}
