#!/bin/sh
# Usage: lint.sh [quick]
# Every linter, on all code. The compiler's warnings are errors in the build itself.
set -eu
cd "$(dirname "$0")/.."
PATH=$PWD/node_modules/.bin:$PATH
cache=build/lint

# ESLint's cache misses what a changed type means for unchanged files, so only a quick run has it.
eslint_cache=--no-cache
[ "${1:-}" != quick ] || eslint_cache=--cache

check_types() {
	for project in . src/preload src/renderer; do
		tsc --project "$project" --incremental --tsBuildInfoFile "$cache/$project/tsc" || return
	done
}

check_style() {
	prettier --log-level=warn --cache --cache-location "$cache/prettier" --check . &&
		find native examples -name '*.[ch]' -exec clang-format --dry-run --Werror {} + &&
		depcruise src &&
		sh scripts/check-shell-layers.sh &&
		find bin .ci bench scripts e2e examples native buildroot packaging -type f \
			\( -name '*.sh' -o -name 'S[0-9][0-9]*' -o -path 'bin/mullion*' -o -path '.ci/*' \) \
			-exec shellcheck --external-sources {} +
}

echo 'lint: ESLint, tsc, Prettier, clang-format, ShellCheck and the layers'
eslint --max-warnings=0 "$eslint_cache" --cache-location "$cache/eslint" . &
eslint=$!
status=0
check_types || status=$?
check_style || status=$?
wait "$eslint" || status=$?
exit "$status"
