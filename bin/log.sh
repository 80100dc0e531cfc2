# shellcheck shell=sh disable=SC2154 # bin/mullion sets root, run, socket and verbose
# The log of bin/mullion: its own records, and the lines of Weston and Chromium. A line starts a
# process only if it is logged and needs rewriting, since Weston alone prints dozens at each start.

newline='
'
log_time='' log_second=''

# The main process writes log.format and log.level there once it has read the configuration.
read_log_settings() {
	log_format=text log_level=''
	[ -z "$run" ] || [ ! -r "$run/format" ] || read -r log_format log_level <"$run/format"
}

# Runs date at most once a second.
update_log_time() {
	IFS=. read -r uptime _ </proc/uptime
	[ "$uptime" = "$log_second" ] || log_time=$(date -u +%Y-%m-%dT%H:%M:%SZ) log_second=$uptime
}

# Usage: log LEVEL SOURCE MESSAGE
log() {
	read_log_settings
	if [ "$log_format" = json ]; then
		case $3 in
		*[\"\\[:cntrl:]]*) set -- "$1" "$2" "$(printf '%s' "$3" | tr -d '\000-\037' | sed 's/["\\]/\\&/g')" ;;
		esac
		update_log_time
		printf '{"time":"%s","level":"%s","source":"%s","message":"%s"}\n' "$log_time" "$@"
	else
		printf '%s: %s: %s\n' "$2" "$1" "$3"
	fi >&2
}

# Usage: log_line LEVEL SOURCE LINE. As in the main process's records, a URL is cut down to its host.
log_line() {
	case $3 in
	*://*) log "$1" "$2" "$(printf '%s' "$3" | sed -E 's,://([^/ ]*@)?([^/?# ]*)[^ ]*,://\2,g')" ;;
	*) log "$@" ;;
	esac
}

# Usage: flush_debug_lines SOURCE
# Weston starts before the configuration is read, so debug lines wait until log.level is known.
flush_debug_lines() {
	[ -n "$debug_lines" ] || return 0
	read_log_settings
	if [ -n "$verbose" ] || [ "$log_level" = debug ]; then
		while [ -n "$debug_lines" ]; do
			log_line debug "$1" "${debug_lines%%"$newline"*}"
			debug_lines=${debug_lines#*"$newline"}
		done
	elif [ -n "$log_level" ]; then
		debug_lines=''
	fi
}

# Usage: note_graphics NAME VALUE, for mullion doctor.
note_graphics() {
	printf '%s\n' "$2" 2>/dev/null >"$run/graphics.$1"
}

inspect_weston_line() {
	case $1 in
	*'] GL renderer: '*) note_graphics renderer "${1#*GL renderer: }" ;;
	*'] DRM: '*' atomic modesetting') note_graphics planes "${1#*DRM: }" ;;
	*"] The browser's buffers: "*) note_graphics buffers "${1##*: }" ;;
	\[*'unable to lock lockfile'*) [ -z "$socket" ] || log error weston "--socket $socket is in use" ;;
	esac
}

# Usage: filter_log SOURCE <LINES. Logs each line at the level that log-levels.txt gives it.
# It outlives a Ctrl-C, and ends when the last process that writes to it has gone.
filter_log() {
	trap '' INT TERM HUP
	source=$1 debug_lines=''
	set --
	while read -r rule_source level pattern; do
		[ "$rule_source" != "$source" ] || set -- "$@" "$level $pattern"
	done <"$root/bin/log-levels.txt"

	while IFS= read -r line; do
		[ -n "$line" ] || continue
		[ "$source" != weston ] || inspect_weston_line "$line"
		level=warning
		for rule; do
			# shellcheck disable=SC2254 # a pattern
			case $line in
			${rule#* }) level=${rule%% *} && break ;;
			esac
		done
		[ "$level" != debug ] || debug_lines=$debug_lines$line$newline
		flush_debug_lines "$source"
		case $level in
		debug) ;;
		as-is) printf '%s\n' "$line" >&2 ;;
		*) log_line "$level" "$source" "$line" ;;
		esac
	done
	flush_debug_lines "$source"
}
