# shellcheck shell=sh disable=SC2034,SC2154 # the doctor's files share their variables
# What several topics use to look at files and programs.

has() {
	command -v "$1" >/dev/null
}

is_root() {
	[ "$(id -u)" = 0 ]
}

# Usage: first TEST PATH...
first() {
	operator=$1
	shift
	for path; do
		if test "$operator" "$path"; then
			printf '%s\n' "$path"
			return
		fi
	done
	return 1
}

# Usage: first_text PATTERN <BINARY
first_text() {
	tr '\0' '\n' | grep -a -o "$1" | head -n 1
}

# Gives the line of a program's output that most likely tells why it failed.
cause_in() {
	{ printf '%s\n' "$1" | grep -i 'error' || printf '%s\n' "$1"; } | head -n 1 | cut -c 1-200
}

# What ldd does, which a box lacks.
libraries_of() {
	LD_TRACE_LOADED_OBJECTS=1 "$loader" "$1" 2>&1
}

# Usage: check_audio_sink SETTING ELEMENT. A box may have GStreamer without its tools.
check_audio_sink() {
	[ -n "$2" ] && has gst-inspect-1.0 || return 0
	check=config.$1
	# GStreamer cannot write its list of plugins below a file.
	GST_REGISTRY=$root/bin/mullion/none gst-inspect-1.0 --exists "$2" >/dev/null 2>&1 </dev/null ||
		warn "GStreamer has no element $2, which $1 names" 'Install its plugin, or name another.'
}

# Usage: check_libraries warn|fail FILE
check_libraries() {
	[ -x "$loader" ] || return 0
	if ! trace=$(libraries_of "$2"); then
		"$1" "$2 cannot be loaded: $(cause_in "$trace")" 'Install it again, built for this processor.'
		return 1
	fi
	missing=$(printf '%s\n' "$trace" |
		sed -n "s/ => not found\$//p; s/.*version .\(.*\)' not found.*/\1/p" | sort -u | xargs)
	[ -n "$missing" ] || return 0
	"$1" "${2##*/} lacks shared libraries, or versions of them: $missing" \
		'Install the packages that hold them, or add their folder to LD_LIBRARY_PATH.'
	return 1
}
