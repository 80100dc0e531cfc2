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

# Outside the checkout, since it is large, belongs to root and serves every checkout alike.
tree=/var/cache/mullion/debian13
packages='gcc libc6-dev meson pkgconf weston weston-dev libweston-14-dev libwayland-dev libpixman-1-dev
libpng-dev libxkbcommon-dev wayland-protocols libgl1-mesa-dri libegl1 libgles2 gcc-arm-linux-gnueabihf qemu-user
libc6-dev-armhf-cross pkgconf:armhf libzmq3-dev:armhf libprotobuf-c-dev:armhf protobuf-c-compiler'

make_tree() {
	rm -rf --one-file-system "$tree" && mkdir -p "$tree" &&
		unshare --mount debootstrap --variant=minbase trixie "$tree" &&
		e2e/system/in-tree.sh dpkg --add-architecture armhf &&
		e2e/system/in-tree.sh apt-get update &&
		echo "$packages" | DEBIAN_FRONTEND=noninteractive xargs e2e/system/in-tree.sh \
			apt-get install --yes --no-install-recommends &&
		echo "$packages" >"$tree/packages"
}

use_tree() {
	export MULLION_TREE="$tree"
	[ "$(cat "$tree/packages" 2>/dev/null)" = "$packages" ] ||
		run_logged debian13 "Making a Debian 13 tree in $tree" make_tree
}

# In a subshell, since MULLION_TREE would have the next tests run the tree's Weston.
make_box() (
	use_tree
	state="$(fingerprint scripts/setup/box.sh e2e/system/box/initramfs.sh) $packages"
	if [ "$(cat "$MULLION_BOX/state" 2>/dev/null)" != "$state" ]; then
		run_logged box-base "Making a kernel and a root in $MULLION_BOX" \
			sh scripts/setup/box.sh "$MULLION_BOX" base
		echo "$state" >"$MULLION_BOX/state"
	fi
	run_logged box-image "Installing the package on the box's disk" \
		sh scripts/setup/box.sh "$MULLION_BOX" image
)

build_arm_client() {
	rm -rf build/client-arm
	e2e/system/in-tree.sh meson setup /checkout/build/client-arm /checkout/native -Dtests=true \
		-Dshell=false --cross-file /checkout/e2e/system/armhf.ini &&
		e2e/system/in-tree.sh ninja -C /checkout/build/client-arm
}

# Usage: build_sanitized CHECKOUT FOLDER [COMMAND PREFIX]
build_sanitized() {
	checkout=$1 folder=$2
	shift 2
	rm -rf "build/$folder"
	"$@" meson setup "$checkout/build/$folder" "$checkout/native" -Dtests=true -Dclient=false \
		-Dmiracast=auto -Db_sanitize=address &&
		"$@" ninja -C "$checkout/build/$folder"
}

# Usage: run_sanitized BUILD_FOLDER [PLAYWRIGHT ARGUMENTS]
run_sanitized() {
	folder=$1
	shift
	MULLION_WESTON=$PWD/e2e/system/sanitized-weston.sh MULLION_SHELL=$folder/shell/mullion-shell.so \
		MULLION_PROBE=$folder/probe/mullion-probe.so node_modules/.bin/playwright test "$@"
}

export MULLION_RIGS=/var/cache/mullion/miracast
rigs_state=$(fingerprint scripts/setup/miracast-rigs.sh e2e/system/guest-init.sh)
if [ "$(cat "$MULLION_RIGS/state" 2>/dev/null)" != "$rigs_state" ]; then
	run_logged rigs "Unpacking the Miracast rigs in $MULLION_RIGS" \
		sh scripts/setup/miracast-rigs.sh "$MULLION_RIGS"
	echo "$rigs_state" >"$MULLION_RIGS/state"
fi
export MULLION_BOX=/var/cache/mullion/box
make_box
node_modules/.bin/playwright test --project=system

run_logged sanitized 'Building the shell and the Miracast sink with AddressSanitizer' \
	build_sanitized "$PWD" sanitized
echo "The compositor's and Miracast's tests on $(weston --version), with AddressSanitizer"
MULLION_MIRACAST=$PWD/build/sanitized/miracast/mullion-miracast \
	run_sanitized "$PWD/build/sanitized" --project=weston \
	arranging cursor devices focus programs random-scenes miracast

echo "What is on the screen, with Weston's GL renderer on llvmpipe"
MULLION_TEST_RENDERER=gl node_modules/.bin/playwright test --project=weston arranging covering sofa

use_tree
run_logged weston14 'Building the shell for Weston 14' \
	build_sanitized /checkout weston14 e2e/system/in-tree.sh
echo "The compositor's suite on $(e2e/system/sanitized-weston.sh --version), with AddressSanitizer"
run_sanitized /checkout/build/weston14 --project=compositor

# Under QEMU, since not every 64-bit kernel runs 32-bit programs.
run_logged client-arm 'Building the C library for 32-bit ARM' build_arm_client
echo "The C library's tests on 32-bit ARM"
MULLION_ARM_CLIENT=/checkout/build/client-arm/client node_modules/.bin/playwright test \
	--project=weston c-library test-tools --grep-invert 'thread sanitizer'
