#!/bin/sh
# Usage: test.sh [quick]. With quick, the end-to-end tests are only those tagged @smoke.
set -eu
cd "$(dirname "$0")/.."
PATH=$PWD/node_modules/.bin:$PATH
. scripts/stages.sh

stage Set-up sh scripts/setup.sh test
# Each Node process would parse these as it starts, and no test leaves this machine.
unset NODE_EXTRA_CA_CERTS
stage Linters sh scripts/lint.sh "$@"
stage 'Unit tests' vitest run
if [ "${1:-}" = quick ]; then
	stage 'Smoke tests' playwright test --project=weston --grep=@smoke
else
	stage 'End-to-end tests' playwright test --project=weston
	# The current Electron gives each navigation a new frame. Electron 33 does so with this feature.
	stage 'The same with new frames, in part' \
		env MULLION_ELECTRON_ARGS=--enable-features=RenderDocument:level/all-frames \
		playwright test --project=weston --grep=@frames
fi
