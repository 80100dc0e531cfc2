#!/bin/sh
# Brings a checkout to where it runs, and does only what is missing or out of date.
# Usage: setup.sh [test | system], for the packages that those tests need too.
# It is sh, not TypeScript, because it runs before anything is installed.
set -eu
cd "$(dirname "$0")/.."

. scripts/setup/steps.sh
. scripts/setup/packages.sh
. scripts/setup/electron.sh

case ${1:-run} in
run) groups=run ;;
test) groups='run test' ;;
system) groups='run test system' ;;
*) fail "unknown argument '$1'; the choices are test and system" ;;
esac

node -e 'const [a, b] = process.versions.node.split("."); process.exit(a * 100 + +b < 2019 ? 1 : 0)' ||
	fail "Node $(node --version) is too old; Mullion needs 20.19 or later"

build_native() {
	[ -f build/native/build.ninja ] || meson setup build/native native -Dprobe=true || return
	ninja -C build/native
}

install_packages "$groups"

# No dependency needs its install script: each carries its binary.
step npm 'Installing npm packages' node_modules/.package-lock.json "$(fingerprint package-lock.json)" \
	npm ci --ignore-scripts --include=dev --loglevel=error

install_electron

step native 'Building the native parts' build/native/shell/mullion-shell.so \
	"$(pkg-config --modversion weston) $(fingerprint native proto)" build_native

step bundle 'Bundling the browser and the client' 'build/app/main.cjs src/generated/api.ts' \
	"$(fingerprint src proto scripts/build package.json package-lock.json)" \
	node --import tsx scripts/build/main.ts
