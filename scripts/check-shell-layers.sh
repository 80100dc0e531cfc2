#!/bin/sh
# Holds the shell's two rules: only shell.c uses control/, and only compat/ touches Weston's private state.
set -eu
cd "$(dirname "$0")/../native/shell"
status=0

# Usage: forbid WHY PATTERN [GREP OPTIONS]
forbid() {
	why=$1 pattern=$2
	shift 2
	if grep -rnE --include='*.[ch]' "$@" -e "$pattern" .; then
		echo "native/shell: $why" >&2
		status=1
	fi
}

forbid 'emit a signal of shell.events instead of calling control/' \
	'#include ".*control/' --exclude-dir=control --exclude=shell.c

private_fields='frame_callback_list|feedback_list|buffer_ref|width_from_buffer|renderer|session_active'
private_fields="$private_fields|repaint_(status|timer)|next_repaint|cursor_layer|focus_resource_list"
private_fields="$private_fields|grab_serial|(keyboard|pointer|touch)_state|listener_list"
weston_object='\<(compositor|output|surface|view|keyboard|pointer|touch)'
for pattern in \
	"(->|\.)($private_fields)\>|compositor->state|surface->(pending|opaque)" \
	"$weston_object->[a-z_.]+ [-+|&]?= " \
	'^([a-z][a-z0-9_ ]+[ *])?(weston|notify)_[a-z_]+\(' \
	'WESTON_VERSION_|add_protocol_logger'; do
	forbid "only compat/ may touch Weston's private state" "$pattern" --exclude-dir=compat
done
exit "$status"
