#!/bin/sh
# Every linter, on all code. The compiler's warnings are errors in the build itself.
set -eu
cd "$(dirname "$0")/.."
PATH=$PWD/node_modules/.bin:$PATH

echo 'lint: tsc'
for project in . src/preload src/renderer; do tsc --project "$project"; done
echo 'lint: ESLint'
eslint --max-warnings=0 .
echo 'lint: imports'
depcruise src
echo 'lint: Prettier'
prettier --log-level=warn --check .
echo 'lint: clang-format'
find native examples -name '*.[ch]' -exec clang-format --dry-run --Werror {} +
echo "lint: the shell's layers"
sh scripts/check-shell-layers.sh
echo 'lint: ShellCheck'
find bin .ci scripts e2e native buildroot packaging -type f \( -name '*.sh' -o -name 'S[0-9][0-9]*' -o -path 'bin/mullion*' -o -path '.ci/*' \) \
	-exec shellcheck --external-sources {} +
