#!/bin/sh
# Usage: in-tree.sh TREE COMMAND...
# Runs a command in a Debian tree, in the current folder. The mounts end with the command.
set -eu
# shellcheck disable=SC2016 # for the inner shell
exec unshare --mount sh -ec '
	tree=$1
	shift
	mkdir -p "$tree/checkout"
	mount --bind . "$tree/checkout"
	for shared in /dev /proc; do mount --rbind "$shared" "$tree$shared"; done
	PATH=/usr/sbin:/usr/bin:/sbin:/bin
	exec chroot "$tree" env -C /checkout -u TMPDIR LC_ALL=C.UTF-8 "$@"
' sh "$@"
