#!/bin/sh
# Usage: miracast-rigs.sh FOLDER
# Unpacks what the Miracast system tests run. Installed, these packages would start daemons, replace
# the kernel, bring NetworkManager, or push out PipeWire.
set -eu
rigs=$1
init=$PWD/e2e/system/guest-init.sh
modules='sha512_generic ctr drbg ccm ghash_generic gcm cmac virtio_pci 9pnet_virtio 9p mac80211_hwsim'

rm -rf "$rigs" && mkdir -p "$rigs/debs" && cd "$rigs/debs"
apt-get update
kernel=$(apt-cache depends linux-image-amd64 | sed -n 's/^ *Depends: \(linux-image-.*\)/\1/p' | head -n 1)
apt-get download "$kernel" busybox-static wpasupplicant gnome-network-displays pulseaudio \
	avahi-daemon avahi-utils
for package in *.deb; do
	case $package in
	linux-image-*) dpkg -x "$package" kernel ;;
	*) dpkg -x "$package" ../root ;;
	esac
done

[ -e kernel/lib ] || ln -s usr/lib kernel/lib
version=$(basename kernel/lib/modules/*)
depmod -b kernel "$version"
mkdir -p initramfs/modules initramfs/box
for module in $modules; do
	modprobe -C /dev/null -d kernel -S "$version" --show-depends "$module"
done | awk '$1 == "insmod" && !seen[$2]++ { print $2 }' | while read -r file; do
	cp "$file" initramfs/modules
	basename "$file" >>initramfs/modules/order
done
find ../root -path '*bin/*' -type f \( -name busybox -o -name wpa_supplicant -o -name wpa_cli \) \
	-exec cp {} initramfs/box \;
cp "$init" initramfs/init
(cd initramfs && find . | cpio --quiet -o -H newc) >../initramfs
mv kernel/boot/vmlinuz-* ../kernel
cd .. && rm -rf debs
