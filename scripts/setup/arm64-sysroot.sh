#!/bin/sh
# Usage: arm64-sysroot.sh FOLDER
# Unpacks Debian's arm64 libraries and Weston into FOLDER/root, and writes Meson's cross file
# FOLDER/cross.ini. Installed, Weston for arm64 would push out this machine's own.
set -eu
folder=$1
packages='weston libwayland-dev wayland-protocols libpixman-1-dev libxkbcommon-dev libpng-dev libzmq3-dev
libprotobuf-c-dev libgstreamer-plugins-base1.0-dev libwpa-client-dev libavahi-glib-dev libavahi-client-dev
libasound2-dev libpulse-dev'
weston=$(pkg-config --modversion weston | cut -d . -f 1)
packages="$packages libweston-$weston-dev"
[ "$weston" -lt 14 ] || packages="$packages weston-dev"

root=$folder/root apt=$folder/apt
mkdir -p "$root/usr/lib" "$apt/lists/partial" "$apt/archives/partial"
ln -s usr/lib "$root/lib"
: >"$apt/status"

# An apt with a state of its own, in which nothing is installed.
arm64_apt() {
	apt-get --quiet -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o "Dir::State=$apt" \
		-o "Dir::State::status=$apt/status" -o "Dir::Cache=$apt" -o Acquire::Languages=none "$@"
}
arm64_apt update
# shellcheck disable=SC2086 # a list of words
arm64_apt install --download-only --yes --no-install-recommends $packages

for package in "$apt"/archives/*.deb; do
	case ${package##*/} in
	# Large, and of no use to a compiler or to a headless Weston.
	libllvm* | libz3* | libgl1-mesa-dri* | *perl* | *python* | *icu-dev* | libicu* | iso-codes* | binutils*) ;;
	*) dpkg-deb --fsys-tarfile "$package" | tar -x --keep-directory-symlink -C "$root" ;;
	esac
done
# An absolute link would lead out of the sysroot.
find "$root/usr/lib" -type l -lname '/*' | while read -r link; do
	ln -sfn "$root$(readlink "$link")" "$link"
done

cat >"$folder/cross.ini" <<END
[binaries]
c = ['aarch64-linux-gnu-gcc', '--sysroot=$root']
ar = 'aarch64-linux-gnu-ar'
strip = 'aarch64-linux-gnu-strip'
pkgconfig = 'pkg-config'
pkg-config = 'pkg-config'

[properties]
sys_root = '$root'
pkg_config_libdir = ['$root/usr/lib/aarch64-linux-gnu/pkgconfig', '$root/usr/share/pkgconfig']

[host_machine]
system = 'linux'
cpu_family = 'aarch64'
cpu = 'aarch64'
endian = 'little'
END
rm -rf "$apt"
