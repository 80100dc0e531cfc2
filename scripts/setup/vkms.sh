#!/bin/sh
# Usage: vkms.sh FOLDER
# Builds vkms.ko for the kernel at MULLION_KERNEL. It is a display with overlay planes, which QEMU
# has none of, and Debian does not build it.
set -eu
mkdir -p "$1/work"
cd "$1/work"
version=$(basename "$MULLION_KERNEL"/lib/modules/*)
series=$(echo "$version" | cut -d . -f 1,2)

apt-get update
headers=$(apt-cache depends "linux-headers-$version" | sed -n 's/^ *Depends: \(linux-\(headers\|kbuild\)-.*\)/\1/p')
# shellcheck disable=SC2086 # a list of words
apt-get download "linux-source-$series" "linux-headers-$version" $headers
for package in ./*.deb; do dpkg -x "$package" .; done
tar -x -f "usr/src/linux-source-$series.tar.xz" --strip-components=4 \
	"linux-source-$series/drivers/gpu/drm/vkms"
# The headers' Makefile names its other half by the path that it would be installed at.
sed -i "s|/usr/src/|$PWD/usr/src/|" "usr/src/linux-headers-$version/Makefile"
make -C "usr/src/linux-headers-$version" "M=$PWD/vkms" CONFIG_DRM_VKMS=m CONFIG_DEBUG_INFO_BTF_MODULES= modules
mv vkms/vkms.ko ..
cd ..
rm -r work
