# shellcheck shell=sh
# Debian's kernel and BusyBox at MULLION_KERNEL, for the tests' virtual machines.

# They are unpacked, since installing the kernel would build a general initramfs, which takes a minute.
unpack_kernel() (
	mkdir -p "$1" && cd "$1" && apt-get update &&
		kernel=$(apt-cache depends linux-image-amd64 | sed -n 's/^ *Depends: \(linux-image-.*\)/\1/p' | head -n 1) &&
		apt-get download "$kernel" busybox-static &&
		dpkg -x linux-image-*.deb . && dpkg -x busybox-static_*.deb busybox && rm ./*.deb &&
		{ [ -e lib ] || ln -s usr/lib lib; } &&
		depmod -b . "$(basename lib/modules/*)"
)

# Usage: copy_busybox FOLDER
copy_busybox() {
	find "$MULLION_KERNEL/busybox" -path '*bin/busybox' -type f -exec cp {} "$1" \;
}

# Usage: write_boot_files FOLDER INIT MODULES
# Writes FOLDER/kernel, and packs FOLDER/initramfs from FOLDER/staging, the init script and the modules.
write_boot_files() {
	staging=$1/staging
	mkdir -p "$staging/modules"
	version=$(basename "$MULLION_KERNEL"/lib/modules/*)
	for module in $3; do
		modprobe -C /dev/null -d "$MULLION_KERNEL" -S "$version" --show-depends "$module"
	done | awk '$1 == "insmod" && !seen[$2]++ { print $2 }' | while read -r file; do
		cp "$file" "$staging/modules"
		basename "$file" >>"$staging/modules/order"
	done
	cp "$2" "$staging/init"
	(cd "$staging" && find . | cpio --quiet -o -H newc) >"$1/initramfs"
	cp "$MULLION_KERNEL"/boot/vmlinuz-* "$1/kernel"
	rm -r "$staging"
}
