#!/bin/sh
# Usage: system.sh [bench]
# Makes what the system tests keep in /var/cache/mullion, where it is out of date. It needs root.
# The folder is outside the checkout, since it is large, belongs to root and serves every checkout.
# With `bench`, it makes the benchmark's Debian 13 instead, which no test needs.
set -eu
cd "$(dirname "$0")/../.."
. scripts/setup/steps.sh
. scripts/setup/kernel.sh
PATH=$PATH:/usr/sbin:/sbin

cache=/var/cache/mullion
export MULLION_TREE=$cache/debian13 MULLION_KERNEL=$cache/kernel
packages='gcc libc6-dev meson pkgconf weston weston-dev libweston-14-dev libwayland-dev libpixman-1-dev
libpng-dev libxkbcommon-dev wayland-protocols libgl1-mesa-dri libegl1 libgles2 gcc-arm-linux-gnueabihf qemu-user
libc6-dev-armhf-cross pkgconf:armhf libzmq3-dev:armhf libprotobuf-c-dev:armhf protobuf-c-compiler'
bench_packages='cog bubblewrap xdg-dbus-proxy chromium libgtk-3-0t64 libnss3 libasound2t64 fonts-dejavu-core
fonts-liberation'

# Usage: cached NAME TITLE STATE COMMAND...
# Runs the command, with the folder as its last argument, unless the folder was made in the same state.
cached() {
	name=$1 title=$2 state=$3
	shift 3
	[ "$(cat "$cache/$name.state" 2>/dev/null)" != "$state" ] || return 0
	rm -rf --one-file-system "${cache:?}/$name" "$cache/$name.state"
	run_logged "$name" "$title in $cache/$name" "$@" "$cache/$name"
	echo "$state" >"$cache/$name.state"
}

# Usage: bootstrap RELEASE FOLDER
bootstrap() {
	# A tree that a power cut spoils is made again, so dpkg need not wait for the disk.
	mkdir -p "$2/etc/dpkg/dpkg.cfg.d" &&
		echo force-unsafe-io >"$2/etc/dpkg/dpkg.cfg.d/unsafe-io" &&
		unshare --mount debootstrap --variant=minbase "$1" "$2"
}

make_tree() {
	bootstrap trixie "$1" &&
		e2e/system/in-tree.sh dpkg --add-architecture armhf &&
		e2e/system/in-tree.sh apt-get update &&
		echo "$packages" | DEBIAN_FRONTEND=noninteractive xargs e2e/system/in-tree.sh \
			apt-get install --yes --no-install-recommends
}

make_bench_tree() {
	cp -a "$MULLION_TREE" "$1" &&
		MULLION_TREE=$1 e2e/system/in-tree.sh apt-get update &&
		echo "$bench_packages" | MULLION_TREE=$1 DEBIAN_FRONTEND=noninteractive xargs e2e/system/in-tree.sh \
			apt-get install --yes --no-install-recommends
}

mkdir -p "$cache"
# Another checkout may be making the same folders.
exec 9>"$cache/lock"
flock 9

cached debian13 'Making a Debian 13 tree' "$packages" make_tree
if [ "${1:-}" = bench ]; then
	cached bench 'Adding Cog and Chromium to a copy of it' "$packages $bench_packages" make_bench_tree
	exit
fi
cached weston16 'Unpacking Weston 16 from Debian testing' "$(fingerprint scripts/setup/weston16.sh)" \
	sh scripts/setup/weston16.sh
cached kernel 'Unpacking a kernel' "$(fingerprint scripts/setup/kernel.sh)" unpack_kernel
cached miracast 'Unpacking the Miracast rigs' \
	"$(fingerprint scripts/setup/kernel.sh scripts/setup/miracast-rigs.sh e2e/system/guest-init.sh)" \
	sh scripts/setup/miracast-rigs.sh
cached box 'Making the root of a box' \
	"$(fingerprint scripts/setup/kernel.sh scripts/setup/box.sh e2e/system/box/initramfs.sh) $packages" \
	sh scripts/setup/box.sh base
cached vkms 'Building a simulated display with planes' \
	"$(fingerprint scripts/setup/vkms.sh) $(ls "$MULLION_KERNEL/lib/modules")" sh scripts/setup/vkms.sh
cached cec 'Unpacking a simulated TV' \
	"$(fingerprint scripts/setup/cec-rig.sh) $(ls "$MULLION_KERNEL/lib/modules")" sh scripts/setup/cec-rig.sh
release=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
cached minimal 'Making a minimal Debian' "$release" bootstrap "$release"
cached arm64 "Unpacking Debian's arm64 libraries" \
	"$(fingerprint scripts/setup/arm64-sysroot.sh) $release" sh scripts/setup/arm64-sysroot.sh
