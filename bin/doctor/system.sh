# shellcheck shell=sh disable=SC2034,SC2154 # the doctor's files share their variables
# The topics Tools, Fonts, Memory, Shared memory, Runtime folder and Clock.

check_tools() {
	topic=Tools check=tools
	[ -x "$supervisor" ] ||
		fail "the supervisor, $supervisor, is missing, or $user may not run it" "$reinstall."
}

font_folders() {
	cat "$1" "${1%/*}"/conf.d/*.conf "${1%/*}/local.conf" 2>/dev/null | sed -n "
		s|.*<dir prefix=.xdg.>\([^<]*\)<.*|xdg/\1|p
		s|.*<dir[^>]*>\([^<]*\)<.*|\1|p" | while IFS= read -r folder; do
		case $folder in
		xdg/*) printf '%s\n' "${XDG_DATA_HOME:-${HOME:-}/.local/share}/${folder#*/}" ;;
		\~*) printf '%s\n' "${HOME:-}${folder#?}" ;;
		*) printf '%s\n' "$folder" ;;
		esac
	done
}

# Sets $settings to fontconfig's file, and $folders to where that has the fonts, one on each line.
find_font_folders() {
	settings=${FONTCONFIG_FILE:-fonts.conf} folders=/usr/share/fonts
	case $settings in
	/*) ;;
	*) settings=${FONTCONFIG_PATH:-/etc/fonts}/$settings ;;
	esac
	[ ! -r "$settings" ] || folders=$(font_folders "$settings")
}

# Counts files rather than run fc-list, which a box may lack, and which writes a cache.
check_fonts() {
	topic=Fonts check=fonts.configuration
	find_font_folders
	[ -r "$settings" ] ||
		warn "$settings is missing" "Install fontconfig's configuration (fontconfig-config on Debian)."
	check=fonts
	count=$(printf '%s\n' "$folders" | while IFS= read -r folder; do
		[ ! -d "$folder" ] || find -L "$folder" -type f 2>/dev/null
	done | grep -ciE '\.(ttf|ttc|otf|otc)$')
	if [ "$count" -gt 0 ]; then
		ok "$count files"
	else
		fail "there is no font in the folders that $settings names" \
			'Install a TrueType or OpenType font, such as DejaVu (fonts-dejavu-core on Debian).'
	fi
}

# By default Linux refuses a mapping that is larger than all its memory, and V8 asks for 512 MiB.
check_memory() {
	topic=Memory check=memory
	total=$(awk '/^(Mem|Swap)Total:/ { sum += $2 } END { print int(sum / 1024) }' \
		"$system/proc/meminfo" 2>/dev/null)
	[ "${total:-0}" -gt 0 ] || return 0
	if [ "$total" -le 512 ] && [ "$(cat "$system/proc/sys/vm/overcommit_memory" 2>/dev/null)" != 1 ]; then
		warn "with $total MiB, Linux may refuse the address space that the browser needs to start" \
			'As root: sysctl vm.overcommit_memory=1, and put that in /etc/sysctl.conf.'
	else
		ok "$total MiB, with any swap"
	fi
}

check_shared_memory() {
	topic='Shared memory' check=shared_memory folder=$system/dev/shm
	if [ ! -d "$folder" ] || [ ! -w "$folder" ]; then
		fail "/dev/shm is missing, or $user may not write there" \
			'As root: mkdir -p /dev/shm && mount -t tmpfs -o mode=1777 tmpfs /dev/shm'
		return
	fi
	free=$(df -Pk "$folder" 2>/dev/null | awk 'NR == 2 { print int($4 / 1024) }')
	if [ "${free:-0}" -ge 128 ]; then
		ok "$free MiB free in /dev/shm"
	else
		warn "/dev/shm has ${free:-0} MiB free, and pages crash when it is full" \
			'As root: mount -o remount,size=256m /dev/shm. A container needs --shm-size.'
	fi
}

check_runtime_directory() {
	topic='Runtime folder' check=runtime_folder folder=${XDG_RUNTIME_DIR:-}
	advice="Set XDG_RUNTIME_DIR to a folder on a tmpfs that $user owns, with mode 700."
	socket=$folder/wayland-1
	if [ ! -w "$folder" ]; then
		found="XDG_RUNTIME_DIR is not set, or $user may not write there"
		if [ -d "${TMPDIR:-/tmp}" ] && [ -w "${TMPDIR:-/tmp}" ]; then
			warn "$found; Mullion makes its own, where other programs will not look for it" "$advice"
		else
			fail "$found, nor in ${TMPDIR:-/tmp}" "$advice"
		fi
	elif [ ! -d "$folder" ]; then
		fail "XDG_RUNTIME_DIR, $folder, is no folder" "$advice"
	elif [ "${#socket}" -gt 107 ]; then
		fail "XDG_RUNTIME_DIR is too long for a socket's path" 'Set it to one of at most 97 bytes.'
	elif [ -z "$(find "$folder/." -prune -user "$(id -u)" -perm 700)" ]; then
		warn "$folder is not $user's alone, so others may reach the display" "$advice"
	else
		ok "$folder"
	fi
}

check_clock() {
	topic=Clock check=clock now=$(date -u '+%Y-%m-%d %H:%M UTC')
	built=$(date -r "$app/main.cjs" +%s 2>/dev/null)
	# An image's files may be dated 1970 too. A day's grace is for the clock that built them.
	if [ "${now%%-*}" -lt 2025 ] || [ $(($(date +%s) + 86400)) -lt "${built:-0}" ]; then
		warn "$now is before Mullion was built, so https sites may be refused" \
			'Set the time before Mullion starts, by NTP (ntpd -q -p SERVER) or date -s.'
	else
		ok "$now"
	fi
}
