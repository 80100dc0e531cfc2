#!/bin/sh
# Usage: test-system.sh [system | compositor | weston16 | arm | long] [PLAYWRIGHT ARGUMENTS]
# The tests that need root or a long set-up: every stage but `long`, or the one that is named.
set -eu
cd "$(dirname "$0")/.."
. scripts/setup/steps.sh

if [ "${1:-}" != --as-root ]; then
	sh scripts/setup.sh system
	status=0
	as_root env "PATH=$PATH:/usr/sbin:/sbin" sh scripts/test-system.sh --as-root "$@" || status=$?
	as_root chown -R "$(id -u):$(id -g)" build
	exit "$status"
fi
shift
case ${1:-all} in
all | system | compositor | weston16 | arm | long) stages=${1:-all} ;;
*) fail "unknown stage '$1'; the choices are system, compositor, weston16, arm and long" ;;
esac
[ $# = 0 ] || shift
PATH=$PWD/node_modules/.bin:$PATH
. scripts/stages.sh

# Usage: build_in_tree FOLDER [MESON OPTIONS]
build_in_tree() {
	folder=build/$1
	shift
	rm -rf "$folder"
	e2e/system/in-tree.sh meson setup "/checkout/$folder" /checkout/native -Dtests=true "$@" &&
		e2e/system/in-tree.sh ninja -C "/checkout/$folder"
}

# Usage: on_weston VERSION TREE COMMAND...
# Builds the shell in a tree of the cache, and has the command's tests run on that tree's Weston.
on_weston() {
	MULLION_TREE=$cache/$2
	run_logged "weston$1" "Building the shell for Weston $1" \
		build_in_tree "weston$1" -Dclient=false -Db_sanitize=address
	built=/checkout/build/weston$1
	shift 2
	MULLION_SUPERVISOR=$PWD/build/client-address/supervisor/mullion-supervisor \
		MULLION_WESTON=$PWD/e2e/system/sanitized-weston.sh \
		MULLION_SHELL=$built/shell/mullion-shell.so MULLION_PROBE=$built/probe/mullion-probe.so "$@"
}

test_compositor() {
	on_weston 14 debian13 env MULLION_TEST_RENDERER=gl playwright test --project=compositor "$@"
}

# Arguments take the place of the part that CI has time for. The renderer is pixman, which holds on
# to a client's buffer as GL does only with dmabuf.
test_weston16() {
	[ $# -gt 0 ] || set -- --grep @compat
	on_weston 16 weston16 playwright test --project=compositor "$@"
}

# Under QEMU, since not every 64-bit kernel runs 32-bit programs.
test_arm() {
	MULLION_TREE=$cache/debian13
	run_logged client-arm 'Building the C library for 32-bit ARM' \
		build_in_tree client-arm -Dshell=false --cross-file /checkout/e2e/system/armhf.ini
	MULLION_ARM_CLIENT=/checkout/build/client-arm/client playwright test --project=arm "$@"
}

is_wanted() {
	[ "$stages" = all ] || [ "$stages" = "$1" ]
}

cache=/var/cache/mullion
export MULLION_TREE=$cache/debian13
stage 'Set-up of /var/cache/mullion' sh scripts/setup/system.sh
! is_wanted system || stage 'Packages, boxes and networks' playwright test --project='system*' "$@"
! is_wanted compositor || stage 'Weston 14 with GL and AddressSanitizer' test_compositor "$@"
! is_wanted weston16 || stage 'Weston 16, where it differs' test_weston16 "$@"
! is_wanted arm || stage 'The C library on 32-bit ARM' test_arm "$@"
[ "$stages" != long ] ||
	stage 'Power cuts and little memory' playwright test --project=long --workers=1 "$@"
