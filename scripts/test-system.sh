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
tree_packages=weston,weston-dev,libweston-14-dev,libwayland-dev,libpixman-1-dev,libxkbcommon-dev
tree_packages=$tree_packages,gcc,libc6-dev,meson,pkgconf,libgl1-mesa-dri,libegl1,libgles2

make_tree() {
	rm -rf --one-file-system "$tree" && mkdir -p "$tree" &&
		unshare --mount debootstrap --variant=minbase --include="$tree_packages" trixie "$tree" &&
		echo "$tree_packages" >"$tree/packages"
}

# Usage: build_sanitized CHECKOUT FOLDER [COMMAND PREFIX]
build_sanitized() {
	checkout=$1 folder=$2
	shift 2
	rm -rf "build/$folder"
	"$@" meson setup "$checkout/build/$folder" "$checkout/native" -Dprobe=true -Db_sanitize=address &&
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
run_sanitized "$PWD/build/sanitized" arranging cursor devices focus random-scenes

[ "$(cat "$tree/packages" 2>/dev/null)" = "$tree_packages" ] ||
	run_logged debian13 "Making a Debian 13 tree with Weston 14 in $tree" make_tree
export MULLION_DEBIAN13="$tree"
run_logged weston14 'Building the shell for Weston 14' \
	build_sanitized /checkout weston14 e2e/system/in-debian13.sh
echo "Every end-to-end test on $(e2e/system/sanitized-weston.sh --version), with AddressSanitizer"
run_sanitized /checkout/build/weston14
