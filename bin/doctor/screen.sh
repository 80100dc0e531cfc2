# shellcheck shell=sh disable=SC2034,SC2154 # the doctor's files share their variables
# The topic Screen: what a real display has for its mode, its brightness and CEC.

check_modes() {
	for status_file in "$system"/sys/class/drm/card*-*/status; do
		[ "$(cat "$status_file" 2>/dev/null)" = connected ] || continue
		connector=${status_file%/status}
		sizes=$(awk '!seen[$0]++ { printf "%s%s", NR == 1 ? "" : ", ", $0 }' "$connector/modes")
		ok "${connector##*/} has the sizes ${sizes:-that its driver guesses}"
		return
	done
}

check_backlight() {
	check=screen.backlight
	if node=$(first -w "$system"/sys/class/backlight/*/brightness); then
		ok "setScreenBrightness sets ${node%/*}"
	elif node=$(first -e "$system"/sys/class/backlight/*/brightness); then
		warn "$user may not write $node, so setScreenBrightness only dims the picture" \
			"Give the file mode 664 and a group that $user is in; docs/screen.md has a udev rule."
	else
		ok 'there is no backlight, as on a TV, so setScreenBrightness dims the picture'
	fi
}

check_cec() {
	check=screen.cec
	if node=$(first -w "$system"/dev/cec*); then
		ok "$node can drive the TV, with cec.enabled"
	elif node=$(first -e "$system"/dev/cec*); then
		warn "$user may not open $node, so the TV cannot be driven" "$(access_advice "$node")"
	else
		ok 'there is no /dev/cec*, so the TV cannot be driven'
	fi
}

# No other backend has power, modes or a backlight of its own.
check_screen() {
	[ "$backend" = drm ] && [ -n "$card" ] || return 0
	topic=Screen check=screen
	check_modes
	check_backlight
	check_cec
}
