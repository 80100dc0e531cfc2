#!/bin/sh
# Stands for weston: the one of the tree at MULLION_TREE, for a shell built with AddressSanitizer.
# Weston and Mesa keep memory to their end, so leaks are not reported.
exec "$(dirname "$0")/in-tree.sh" env LD_PRELOAD=libasan.so.8 ASAN_OPTIONS=detect_leaks=0 weston "$@"
