#!/bin/sh
# Usage: cec-rig.sh FOLDER
# Gathers a TV for the box: vivid, which simulates both ends of an HDMI cable, for the kernel at
# MULLION_KERNEL, and v4l-utils' programs, which play the TV on it.
set -eu
mkdir -p "$1/modules"
cd "$1"
modprobe -C /dev/null -d "$MULLION_KERNEL" -S "$(basename "$MULLION_KERNEL"/lib/modules/*)" \
	--show-depends vivid | while read -r _ file _; do
	cp "$file" modules
	basename "$file" >>modules/order
done
apt-get update
apt-get download v4l-utils
dpkg -x v4l-utils_*.deb package
mv package/usr/bin/cec-ctl package/usr/bin/cec-follower package/usr/bin/cec-compliance .
rm -r package v4l-utils_*.deb
