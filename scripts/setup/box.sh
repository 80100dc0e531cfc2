#!/bin/sh
# Usage: box.sh base|image|disk FOLDER
# Makes the box that e2e/system/box.spec.ts boots. `base` is a kernel, and a copy of the Debian 13
# tree at MULLION_TREE. `image` installs this checkout's package in that, and makes a disk of it.
# `disk` does that last step alone, for a root that has a package already.
set -eu
. scripts/setup/kernel.sh
box=$2
files=$PWD/e2e/system/box
modules='virtio_pci virtio_blk crc32c_generic ext4 9pnet_virtio 9p virtio_gpu virtio_input evdev
xhci_pci usbhid hid_generic'

in_root() {
	MULLION_TREE=$box/root DEBIAN_FRONTEND=noninteractive e2e/system/in-tree.sh "$@"
}

make_base() {
	mkdir -p "$box/staging"
	copy_busybox "$box/staging"
	write_boot_files "$box" "$files/initramfs.sh" "$modules"
	cp -a "$MULLION_TREE" "$box/root"
	# The tree's libraries for 32-bit ARM would clash with those that the package is built against.
	in_root apt-get purge --yes --allow-remove-essential '~rarmhf'
	in_root dpkg --remove-architecture armhf
	in_root apt-get update
	in_root apt-get install --yes --no-install-recommends busybox udev seatd systemd
	# As on a Buildroot box, the scripts get BusyBox's shell and tools.
	mkdir "$box/root/busybox"
	in_root busybox --install -s /busybox
	ln -sf busybox "$box/root/usr/bin/sh"
}

make_image() {
	rm -rf "$box/root/package"
	node --import tsx scripts/package/main.ts --tree "$box/root" --format deb --fast --out "$box/root/package"
	in_root dpkg --purge mullion
	in_root sh -c 'apt-get install --yes --no-install-recommends /package/mullion_*.deb'
	in_root apt-get clean
	rm -r "$box/root/package"
	make_disk
}

make_disk() {
	cp -r "$files" "$box/root"
	cp "$files/inittab" "$box/root/etc"
	cp "$files/fstab" "$box/root/etc"
	cp "$files/mullion.default" "$box/root/etc/default/mullion"
	cp "$files/console.service" "$box/root/etc/systemd/system"
	cp "$files/mullion.toml" "$box/root/etc/mullion"
	mkdir -p "$box/root/etc/systemd/system/mullion.service.d"
	cp "$files/slow.conf" "$box/root/etc/systemd/system/mullion.service.d"
	in_root systemctl enable console.service mullion.service
	rm -f "$box/disk"
	mke2fs -q -t ext4 -O ^has_journal -d "$box/root" "$box/disk" 4G
}

"make_$1"
