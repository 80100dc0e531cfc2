#!/bin/sh
# Brings a checkout, or what npm has installed, to where it runs. It does only what is out of date.
# Usage: setup.sh [miracast | player | fleet | test | bench | system], for the packages that those need too.
#        setup.sh electron, to get the official Electron in place of the fallback.
#        setup.sh app | rebuild, for what those of npm's scripts need, which is none of our C.
# It is sh, not TypeScript, because it runs before anything is installed.
set -eu
cd "$(dirname "$0")/.."

. scripts/setup/steps.sh
. scripts/setup/packages.sh
. scripts/setup/electron.sh
. scripts/setup/apparmor.sh

case ${1:-run} in
run | electron) groups=run ;;
miracast | player) groups="run media $1" ;;
fleet) groups='run fleet' ;;
test) groups='run media miracast player fleet test' ;;
bench) groups='run media miracast player fleet bench' ;;
system) groups='run media miracast player fleet test system package rebuild' ;;
app | rebuild) groups="app $1" ;;
*) fail "unknown argument '$1'; the choices are electron, miracast, player, fleet, test, bench, system, app and rebuild" ;;
esac

# What npm installs has the bundles, and neither their sources nor the tests.
is_checkout() {
	[ -d src ]
}

case ${1:-run} in
run | electron | miracast | player) ;;
*) is_checkout || fail "'$1' needs a checkout" ;;
esac

node -e 'const [a, b] = process.versions.node.split("."); process.exit(a * 100 + +b < 2019 ? 1 : 0)' ||
	fail "Node $(node --version) is too old; Mullion needs 20.19 or later"

# Usage: build_native FOLDER [MESON OPTIONS]
build_native() {
	folder=$1
	shift
	# Meson remembers Weston's version, and that a header was missing, even when it configures again.
	[ "$(cat "$folder/libraries" 2>/dev/null)" = "$libraries" ] || rm -rf "$folder"
	[ ! -f "$folder/build.ninja" ] || set -- --reconfigure "$@"
	! is_checkout || set -- -Dtests=true "$@"
	meson setup "$folder" native "$@" && echo "$libraries" >"$folder/libraries" && ninja -C "$folder"
}

# Usage: build_example NAME SOURCE [FLAGS]
build_example() {
	name=$1
	shift
	cc -Wall -Wextra -Werror -O2 "$@" -o "build/examples/$name" -Inative/client/include \
		-Ibuild/native/client -Lbuild/native/client -lwebbrowserapi -Wl,-rpath,\$ORIGIN/../native/client
}

build_examples() {
	mkdir -p build/examples
	# shellcheck disable=SC2046 # a list of words
	build_example player examples/c/player.c $(pkg-config --cflags --libs gstreamer-1.0) &&
		build_example hotel examples/hotel/middleware.c
}

# Usage: unpack NAME TITLE PACKAGE...
unpack() {
	folder=$1 what=$2
	shift 2
	step "$folder" "Unpacking $what" "build/$folder" "$* $(fingerprint scripts/setup/unpack.sh)" \
		sh scripts/setup/unpack.sh "build/$folder" "$@"
}

has_group() {
	case " $groups " in *" $1 "*) ;; *) return 1 ;; esac
}

install_packages "$groups"

# No dependency needs its install script: each carries its binary.
if is_checkout; then
	step npm 'Installing npm packages' node_modules/.package-lock.json \
		"$(fingerprint package-lock.json)" npm ci --ignore-scripts --include=dev --loglevel=error
fi

[ "${1:-}" != electron ] || renew_electron || fail 'the official Electron could not be had; nothing was changed'
install_electron

# Miracast and the player are built wherever their libraries are.
media_state=$(pkg-config --modversion gstreamer-app-1.0 2>/dev/null || true)
! is_present pc:avahi-glib || media_state="$media_state avahi"
! is_present h:wpa_ctrl.h || media_state="$media_state wpa"
if has_group run; then
	libraries="$(pkg-config --modversion weston) $media_state"
	native_state="$libraries $(fingerprint native proto)"
	step native 'Building the native parts' \
		'build/native/supervisor/mullion-supervisor build/native/shell/mullion-shell.so
		build/native/client/libwebbrowserapi.so' "$native_state" \
		build_native build/native -Dmiracast=auto -Dplayer=auto
	require_sandbox
fi

if has_group test; then
	step address 'Building the C library and our programs with AddressSanitizer' \
		build/client-address/miracast/mullion-miracast "$native_state" \
		build_native build/client-address -Dshell=false -Dmiracast=enabled -Dplayer=enabled \
		-Db_sanitize=address
	step thread 'Building the C library with ThreadSanitizer' \
		build/client-thread/build.ninja "$native_state" \
		build_native build/client-thread -Dshell=false -Db_sanitize=thread
	step example 'Building the examples in C' 'build/examples/player build/examples/hotel' \
		"$native_state $(fingerprint examples/c examples/hotel/middleware.c)" build_examples
	step clips "Making the tests' videos" build/clips/clip.mp4 "$(fingerprint scripts/setup/clips.sh)" \
		sh scripts/setup/clips.sh
	unpack sound-servers "the tests' sound servers" pulseaudio pulseaudio-utils libasound2-plugins \
		pipewire-bin pipewire-pulse libpipewire-0.3-modules libspa-0.2-modules wireplumber
fi
! has_group fleet || unpack mosquitto 'the MQTT broker' mosquitto mosquitto-clients

is_checkout || exit 0
step bundle 'Bundling the browser and the client' 'build/app/main.cjs src/generated/api.ts' \
	"$(fingerprint src proto native/supervisor scripts/build LICENSE package.json package-lock.json)" \
	node --import tsx scripts/build/main.ts
