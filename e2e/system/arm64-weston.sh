#!/bin/sh
# Stands for weston: Debian's for arm64, from the sysroot at MULLION_SYSROOT, under QEMU.
exec qemu-aarch64 -L "$MULLION_SYSROOT" "$MULLION_SYSROOT/usr/bin/weston" "$@"
