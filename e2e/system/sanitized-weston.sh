#!/bin/sh
# Stands for weston, with AddressSanitizer loaded for a shell that was built with it.
# With MULLION_TREE set, it is that tree's Weston 14.
set -eu
# Weston and Mesa keep memory to their end, so leaks are not reported.
set -- env LD_PRELOAD=libasan.so.8 ASAN_OPTIONS=detect_leaks=0 weston "$@"
[ -z "${MULLION_TREE:-}" ] || set -- "$(dirname "$0")/in-tree.sh" "$@"
exec "$@"
