# shellcheck shell=sh disable=SC2034 # bin/mullion uses what these set
# The command line and the variables of bin/mullion.

usage() {
	cat <<-'END'
		Usage: mullion [OPTION]... [URL]
		       mullion doctor      Checks this box, and says how to fix what is wrong.
		       mullion report      Writes one archive to attach to a bug report.
		       mullion selftest    Checks that Mullion works on this box's Electron, Weston and GPU.

		Starts Mullion, and shows the URL full screen if one is given.

		  --backend NAME     auto (the default), drm, wayland, x11 or headless. auto is a window on a
		                     desktop, the display on a console, and else headless.
		  --renderer NAME    auto (the default), gl or software. auto is gl where there is a GPU.
		  --size WxH         The screen's size; with drm, only until one is connected. By default 1280x720.
		  --socket NAME      The Wayland display's name. By default the first free wayland-N.
		  --splash FILE      A PNG picture that fills the screen until the first widget does.
		  --bind ENDPOINT    Where calls come in, tcp:// or ipc://. By default tcp://127.0.0.1:5555.
		  --data-dir DIR     Where pages store their data. By default ~/.local/share/mullion.
		  --config FILE      A TOML file; docs/configuration.md lists the keys.
		  --set KEY=VALUE    Sets one section.key, over the file. May be repeated.
		  --check            Only judges the configuration: prints its first mistake, and starts nothing.
		  --verbose          Also logs all that Weston and Chromium say.
		  --version, --help
	END
}

# Reads the flags that concern Weston and the kept picture. The main process gets all the arguments.
read_flags() {
	backend=auto renderer=auto size=1280x720 socket='' splash='' verbose='' check=''
	config='' data_dir='' set_data_dir='' overrides=''
	while [ $# -gt 0 ]; do
		flag=${1%%=*}
		case $flag in
		--backend | --renderer | --size | --socket | --splash | --bind | --data-dir | --config | --set)
			if [ "$flag" != "$1" ]; then
				value=${1#*=}
			elif [ $# -ge 2 ]; then
				shift
				value=$1
			else
				fail 2 "$flag needs a value; see mullion --help"
			fi
			;;
		--check) check=1 ;;
		--verbose) verbose=1 ;;
		--version) print_version && exit ;;
		--help | -h) usage && exit ;;
		--)
			shift
			for value; do overrides="$overrides$value "; done
			break
			;;
		-*) fail 2 "unknown option $flag; see mullion --help" ;;
		*) overrides="$overrides$1 " ;;
		esac
		case $flag in
		--backend) backend=$value ;;
		--renderer) renderer=$value ;;
		--size) size=$value ;;
		--socket) socket=$value ;;
		--splash) splash=$value ;;
		--config) config=$value ;;
		--data-dir) data_dir=$value ;;
		--set)
			overrides="$overrides$value "
			[ "${value%%=*}" != storage.data_dir ] || set_data_dir=${value#*=}
			;;
		esac
		shift
	done
	# No shell expands a tilde after --splash=, nor in a unit.
	case $splash in
	\~/*) [ -e "$splash" ] || splash=${HOME:-}${splash#?} ;;
	esac
}

check_flags() {
	case $backend in
	auto | drm | headless) ;;
	wayland) [ -n "${WAYLAND_DISPLAY:-}" ] || fail 2 '--backend wayland needs WAYLAND_DISPLAY' ;;
	x11) [ -n "${DISPLAY:-}" ] || fail 2 '--backend x11 needs DISPLAY' ;;
	*) fail 2 "--backend must be auto, drm, wayland, x11 or headless, not '$backend'" ;;
	esac
	case $renderer in
	auto | gl | software) ;;
	*) fail 2 "--renderer must be auto, gl or software, not '$renderer'" ;;
	esac
	case $socket in
	*/*) fail 2 "--socket must be a name in XDG_RUNTIME_DIR, not the path '$socket'" ;;
	esac
	case ${MULLION_START_TIMEOUT:-1} in
	0* | *[!0-9]* | ???????*)
		fail 2 "MULLION_START_TIMEOUT must be from 1 to 999999 seconds, not '$MULLION_START_TIMEOUT'"
		;;
	esac
	width=${size%%x*} height=${size#*x}
	for length in "$width" "$height"; do
		case $length in
		'' | 0* | *[!0-9]* | ?????* | "$size") length=0 ;;
		esac
		if [ "$length" -lt 128 ] || [ "$length" -gt 8192 ]; then
			fail 2 "--size must be like 1280x720, each from 128 to 8192, not '$size'"
		fi
	done
}

# The names are those of src/main/platform/workarounds/switch.ts.
check_workarounds() {
	names=${MULLION_DISABLE_WORKAROUNDS:-},
	while [ -n "$names" ]; do
		name=${names%%,*} names=${names#*,}
		case $name in
		'' | code-cache | gtk-theme | all) ;;
		*) fail 2 "MULLION_DISABLE_WORKAROUNDS must list code-cache, gtk-theme or all, not '$name'" ;;
		esac
	done
}

has_display_device() {
	for node in /dev/dri/card*; do
		[ ! -e "$node" ] || return 0
	done
	return 1
}

choose_backend() {
	if [ -n "${WAYLAND_DISPLAY:-}" ]; then
		backend=wayland
	elif [ -n "${DISPLAY:-}" ]; then
		backend=x11
	elif [ -z "${SSH_CONNECTION:-}" ] && has_display_device; then
		backend=drm
	else
		backend=headless
	fi
}
