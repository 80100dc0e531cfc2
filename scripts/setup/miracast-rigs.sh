#!/bin/sh
# Usage: miracast-rigs.sh FOLDER
# Unpacks what the Miracast system tests run. Installed, these packages would start daemons, bring
# NetworkManager, or push out PipeWire.
set -eu
. scripts/setup/kernel.sh
rigs=$1
modules='sha512_generic ctr drbg ccm ghash_generic gcm cmac virtio_pci 9pnet_virtio 9p mac80211_hwsim'

mkdir -p "$rigs/debs" "$rigs/staging/box"
apt-get update
(cd "$rigs/debs" && apt-get download wpasupplicant gnome-network-displays pulseaudio avahi-daemon avahi-utils)
for package in "$rigs"/debs/*.deb; do dpkg -x "$package" "$rigs/root"; done
rm -r "$rigs/debs"

copy_busybox "$rigs/staging/box"
find "$rigs/root" -path '*bin/*' -type f \( -name wpa_supplicant -o -name wpa_cli \) \
	-exec cp {} "$rigs/staging/box" \;
write_boot_files "$rigs" e2e/system/guest-init.sh "$modules"
