#!/bin/sh
# npm runs this before it packs, also for an install from git. It needs no Electron and no C.
set -eu
cd "$(dirname "$0")/../.."

# Its output would be taken for npm pack's.
{
	# npm hands its own flags down.
	[ -d node_modules/esbuild ] ||
		npm ci --ignore-scripts --include=dev --loglevel=error --global=false --dry-run=false
	node --import tsx scripts/build/main.ts
	node_modules/.bin/tsc --project scripts/npm/client-types.json
} >&2
