# shellcheck shell=sh disable=SC2034,SC2154 # the doctor's files share their variables
# The topic Acceleration.

# Prints the runtime directory of a Mullion that this user runs: from this environment, or as a service.
find_run() {
	for run in "${XDG_RUNTIME_DIR:-${TMPDIR:-/tmp}}"/mullion.* "$system"/run/mullion/mullion.*; do
		if is_run "$run" && is_running "$run" && [ -n "$(line_of "$run" display)" ]; then
			printf '%s
' "$run"
			return
		fi
	done
	return 1
}

# What the running Mullion has noted of Weston, Chromium or the shell.
noted() {
	line_of "$run" "graphics.$1"
}

check_compositing() {
	name=$(noted renderer)
	case $running_renderer:$name in
	software:*)
		warn 'no: the running Mullion draws in software' \
			'Fix what GPU says above, and leave out --renderer software. --verbose shows what Weston tried.'
		;;
	*:*llvmpipe* | *:*softpipe* | *:*[Ss]oftware* | *:*SwiftShader*)
		warn "no: Weston's GL renderer is $name, which runs on the CPU" \
			"Install the EGL and OpenGL ES driver for this GPU; without one, --renderer software is faster."
		;;
	*)
		ok "Weston composes with GL, on ${name:-a GPU that it did not name}"
		return 0
		;;
	esac
	return 1
}

check_pages() {
	check=acceleration.pages pages=$(noted pages)
	case $pages in
	'enabled'*' enabled'*) ok 'Chromium composes and rasters pages on the GPU' ;;
	'enabled'*) warn 'Chromium composes pages on the GPU, but rasters them on the CPU' "$blocklist_advice" ;;
	*) warn "Chromium draws pages in software (${pages:-it has not said yet})" "$blocklist_advice" ;;
	esac
	check=acceleration.buffers
	case $(noted buffers) in
	dmabuf) ok 'its frames reach Weston as dmabuf buffers, with no copy' ;;
	shm)
		warn 'its frames reach Weston in shared memory, and each is copied' \
			"Chromium needs the GPU, a GBM library for it, and Weston's linux-dmabuf protocol."
		;;
	*) warn 'it has drawn no frame yet, so the kind of its buffers is unknown' 'Open a widget, and run this again.' ;;
	esac
}

check_planes() {
	check=acceleration.planes
	case $running_backend:$(noted planes) in
	drm:supports*) ok "Weston can put opaque widgets and video on the display's planes" ;;
	drm:*)
		warn "Weston uses no overlay planes, since the display's driver has no atomic modesetting" \
			'Use a driver that has it, and leave WESTON_DISABLE_ATOMIC unset.'
		;;
	esac
}

# Only a Mullion that runs can tell: Weston and Chromium each fall back to software by themselves.
check_acceleration() {
	topic=Acceleration check=acceleration
	blocklist_advice='If the driver is sound, try screen.ignore_gpu_blocklist; --verbose shows what Chromium tried.'
	if run=$(find_run); then
		running=$(line_of "$run" display)
		running_backend=${running%% *} running=${running#* }
		running_renderer=${running%% *}
		if check_compositing; then
			check_pages
			check_planes
		fi
	elif first -w "$system"/dev/dri/renderD* >/dev/null; then
		warn 'unknown, since Mullion is not running' 'Run this again while it shows a page.'
	fi
}
