#!/bin/sh
# The tests that need root or a long set-up.
set -eu
cd "$(dirname "$0")/.."
. scripts/setup/steps.sh

if [ "${1:-}" != --as-root ]; then
	sh scripts/setup.sh system
	status=0
	as_root env "PATH=$PATH:/usr/sbin:/sbin" sh scripts/test-system.sh --as-root || status=$?
	as_root chown -R "$(id -u):$(id -g)" build
	exit "$status"
fi

# Outside the checkout, since they are large, belong to root and serve every checkout alike.
trees=/var/cache/mullion
compilers=gcc,libc6-dev,meson,pkgconf
weston14=$compilers,weston,weston-dev,libweston-14-dev,libwayland-dev,libpixman-1-dev
weston14=$weston14,libxkbcommon-dev,wayland-protocols,libgl1-mesa-dri,libegl1,libgles2
client=$compilers,libzmq3-dev,libprotobuf-c-dev,protobuf-c-compiler

make_tree() {
	packages=$1
	shift
	rm -rf --one-file-system "$MULLION_TREE" && mkdir -p "$MULLION_TREE" &&
		unshare --mount debootstrap --variant=minbase --include="$packages" "$@" "$MULLION_TREE" &&
		echo "$packages" >"$MULLION_TREE/packages"
}

# Usage: use_tree NAME PACKAGES [DEBOOTSTRAP OPTIONS] SUITE
use_tree() {
	name=$1
	shift
	export MULLION_TREE="$trees/$name"
	[ "$(cat "$MULLION_TREE/packages" 2>/dev/null)" = "$1" ] ||
		run_logged "$name" "Making a Debian tree in $MULLION_TREE" make_tree "$@"
}

build_32_bit_client() {
	rm -rf build/client-32
	e2e/system/in-tree.sh meson setup /checkout/build/client-32 /checkout/native -Dtests=true -Dshell=false &&
		e2e/system/in-tree.sh ninja -C /checkout/build/client-32
}

# Usage: build_sanitized CHECKOUT FOLDER [COMMAND PREFIX]
build_sanitized() {
	checkout=$1 folder=$2
	shift 2
	rm -rf "build/$folder"
	"$@" meson setup "$checkout/build/$folder" "$checkout/native" -Dtests=true -Dclient=false -Db_sanitize=address &&
		"$@" ninja -C "$checkout/build/$folder"
}

# Usage: run_sanitized BUILD_FOLDER [PLAYWRIGHT ARGUMENTS]
run_sanitized() {
	folder=$1
	shift
	MULLION_WESTON=$PWD/e2e/system/sanitized-weston.sh MULLION_SHELL=$folder/shell/mullion-shell.so \
		MULLION_PROBE=$folder/probe/mullion-probe.so node_modules/.bin/playwright test --project=weston "$@"
}

node_modules/.bin/playwright test --project=system

run_logged sanitized 'Building the shell with AddressSanitizer' build_sanitized "$PWD" sanitized
echo "The compositor's tests on $(weston --version), with AddressSanitizer"
run_sanitized "$PWD/build/sanitized" arranging cursor devices focus programs random-scenes

use_tree debian13 "$weston14" trixie
run_logged weston14 'Building the shell for Weston 14' \
	build_sanitized /checkout weston14 e2e/system/in-tree.sh
echo "The end-to-end tests on $(e2e/system/sanitized-weston.sh --version), with AddressSanitizer"
# The C client's tests have nothing to do with Weston.
run_sanitized /checkout/build/weston14 --grep-invert @c-client

use_tree debian12-i386 "$client" --arch=i386 bookworm
run_logged client-32 'Building the C library for 32 bits' build_32_bit_client
echo "The C library's tests where long has 32 bits"
MULLION_CLIENT_BUILD=/checkout/build/client-32/client node_modules/.bin/playwright test \
	--project=weston c-library test-tools --grep-invert 'thread sanitizer'
