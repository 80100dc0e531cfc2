#!/bin/sh
# Runs a command in the Debian tree at MULLION_TREE, which sees the checkout as /checkout and shares /tmp.
# Its mounts are in a namespace of its own, so they end with it.
set -eu
checkout=$(dirname "$(dirname "$(dirname "$(readlink -f "$0")")")")
# shellcheck disable=SC2016 # for the inner shell
exec unshare --mount sh -ec '
	tree=$1 checkout=$2
	shift 2
	mkdir -p "$tree/checkout"
	mount --bind "$checkout" "$tree/checkout"
	for shared in /dev /proc /sys /tmp; do mount --rbind "$shared" "$tree$shared"; done
	case $PWD in /tmp/*) set -- env -C "$PWD" "$@" ;; esac
	exec chroot "$tree" "$@"
' sh "$MULLION_TREE" "$checkout" "$@"
