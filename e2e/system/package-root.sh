#!/bin/sh
# Usage: package-root.sh ROOT COMMAND...
# Runs a command with a folder as its root, from where neither the checkout nor Node can be seen.
# It is no chroot, in which the kernel would refuse user namespaces.
set -eu
# shellcheck disable=SC2016 # for the inner shell
exec unshare --mount sh -ec '
	mount --bind "$0" "$0"
	cd "$0"
	for shared in dev proc sys; do mount --rbind "/$shared" "$shared"; done
	pivot_root . mnt
	cd /
	export PATH=/usr/sbin:/usr/bin
	umount --lazy /mnt
	exec env -i PATH="$PATH" "$@"
' "$@"
