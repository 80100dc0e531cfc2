#!/bin/sh
# Joins a static library's objects into one, in which only the API's symbols are global.
# Usage: localize.sh INPUT.a OUTPUT.o COMPILER...
set -eu
input=$1 output=$2
shift 2
# Without the groups dissolved, the linker would discard 32-bit x86's thunks once they are local.
"$@" -r -nostdlib -Wl,--force-group-allocation,--whole-archive "$input" -Wl,--no-whole-archive -o "$output"
"$("$@" -print-prog-name=objcopy)" --localize-hidden "$output"
