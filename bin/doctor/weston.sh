# shellcheck shell=sh disable=SC2034,SC2154 # the doctor's files share their variables
# The topics Shell and Weston.

check_shell() {
	topic=Shell check=shell built_for=''
	if [ ! -r "$shell" ]; then
		fail "$shell is missing" "$reinstall, or set MULLION_SHELL to where it is."
		return
	fi
	built_for=$(weston_of_shell)
	if [ -z "$built_for" ]; then
		fail "$shell is no Weston module" "Remove it. $reinstall."
	elif check_libraries fail "$shell"; then
		ok "built for Weston $built_for"
	fi
}

check_backend_module() {
	[ -n "$built_for" ] && [ -x "$loader" ] && [ -z "${WESTON_MODULE_MAP:-}" ] || return 0
	modules=$(libraries_of "$shell" | sed -n 's/.* => \(.*libweston-[0-9]*\)\.so.*/\1/p')
	[ -d "$modules" ] || return 0
	if [ -f "$modules/$backend-backend.so" ]; then
		check_libraries fail "$modules/$backend-backend.so"
	else
		fail "$modules has no $backend-backend.so" 'Build Weston with it, or give another --backend.'
	fi
}

check_weston() {
	topic=Weston check=weston
	if ! has "$weston"; then
		fail "$weston is not found" \
			"Install Weston ${built_for:-$supported_westons}, or set MULLION_WESTON to where it is."
		return
	fi
	if ! output=$("$weston" --version 2>&1 </dev/null); then
		fail "it does not start: $(cause_in "$output")" \
			'Install it again, with its libraries, or set MULLION_WESTON to one that starts.'
		return
	fi
	version=$(printf '%s\n' "$output" | sed -n 's/^weston //p')
	if [ -n "$built_for" ] && [ "${version%%.*}" != "$built_for" ]; then
		fail "it is version ${version:-unknown}, and the shell was built for $built_for" \
			"$(weston_advice "$built_for" "$version")"
	elif check_backend_module; then
		ok "$version"
	fi
	check=weston.layouts
	[ -d "${XKB_CONFIG_ROOT:-/usr/share/X11/xkb}/rules" ] ||
		warn 'the keyboard layouts, which it needs, are not in their usual place' \
			'Install xkeyboard-config (xkb-data on Debian), or set XKB_CONFIG_ROOT.'
}
