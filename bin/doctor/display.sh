# shellcheck shell=sh disable=SC2034,SC2154 # the doctor's files share their variables
# The topics Display and GPU.

# Makes the same choice as bin/mullion.
choose_backend() {
	if [ -n "${WAYLAND_DISPLAY:-}" ]; then
		backend=wayland
	elif [ -n "${DISPLAY:-}" ]; then
		backend=x11
	elif [ -z "${SSH_CONNECTION:-}" ] && [ -n "$card" ]; then
		backend=drm
	else
		backend=headless
	fi
}

access_advice() {
	group=$(stat -L -c %G "$1" 2>/dev/null)
	case $group in
	'' | root | UNKNOWN) echo "Give it mode 660 and a group that $user is in, by a udev or mdev rule." ;;
	*) echo "Add $user to the group $group and log in again; the node needs mode 660." ;;
	esac
}

has_seat_manager() {
	[ -w "${SEATD_SOCK:-$system/run/seatd.sock}" ] || [ -n "${XDG_SEAT:-}${WESTON_LAUNCHER_SOCK:-}" ]
}

check_drm() {
	seat_advice="Run seatd with $user in its group, or start Mullion from a logind session on a console."
	if [ -z "$card" ]; then
		fail 'the drm backend needs a /dev/dri/card*, and there is none' "$driver_advice"
	elif is_root || has_seat_manager; then
		ok "drm, on $card"
	elif first -w "$system"/dev/dri/card* >/dev/null; then
		warn 'nothing gives Weston a seat, so it may not get the display' "$seat_advice"
	else
		fail "$user may not open $card" "$(access_advice "$card") $seat_advice"
	fi
}

check_display() {
	topic=Display check=display
	driver_advice="Load the kernel's DRM driver for this hardware; a container needs /dev/dri passed in."
	case $backend in
	drm) check_drm ;;
	headless)
		advice='On the console, or with --backend drm, it uses the screen.'
		[ -n "$card" ] || advice="There is no /dev/dri/card*. $driver_advice"
		warn 'Mullion would run headless, and show nothing' "$advice"
		;;
	wayland)
		if (cd "${XDG_RUNTIME_DIR:-/}" 2>/dev/null && [ -S "${WAYLAND_DISPLAY:-}" ]); then
			ok "a window on $WAYLAND_DISPLAY"
		else
			fail 'WAYLAND_DISPLAY names no socket in XDG_RUNTIME_DIR' \
				"Set both to the desktop's, or give another --backend."
		fi
		;;
	x11)
		if [ -n "${DISPLAY:-}" ]; then
			ok "a window on $DISPLAY"
		else
			fail 'the x11 backend needs DISPLAY' 'Set it, or give another --backend.'
		fi
		;;
	esac
}

check_gpu() {
	topic=GPU check=gpu
	if node=$(first -w "$system"/dev/dri/renderD*); then
		ok "$node"
	elif node=$(first -e "$system"/dev/dri/renderD*); then
		warn "$user may not open $node, so drawing is in software" "$(access_advice "$node")"
	else
		warn 'there is no /dev/dri/renderD*, so drawing is in software' "$driver_advice"
	fi
}
