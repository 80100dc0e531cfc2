#!/bin/sh
# Usage: native.sh TRIPLET BUILD_FOLDER DESTDIR [MESON OPTIONS]
# Builds the C parts for a package, and installs them in DESTDIR/usr.
set -eu
triplet=$1 folder=$2 destination=$PWD/$3
shift 3

if [ "$(cc -dumpmachine | cut -d- -f1)" != "${triplet%%-*}" ]; then
	for tool in gcc pkg-config; do
		command -v "$triplet-$tool" >/dev/null || {
			echo "There is no $triplet-$tool. docs/packaging.md says how to build for another processor." >&2
			exit 1
		}
	done
	cat >"$folder.ini" <<-END
		[binaries]
		c = '$triplet-gcc'
		ar = '$triplet-ar'
		strip = '$triplet-strip'
		pkgconfig = '$triplet-pkg-config'
		[host_machine]
		system = 'linux'
		cpu_family = '${triplet%%-*}'
		cpu = '${triplet%%-*}'
		endian = 'little'
	END
	set -- --cross-file "$folder.ini" "$@"
fi

# The run path and the pkg-config file are relative, so that the tarball works anywhere.
meson setup "$folder" native --prefix=/usr --libdir=lib --buildtype=plain --strip \
	-Dpkgconfig.relocatable=true -Db_pie=true \
	'-Dc_args=-O2 -D_FORTIFY_SOURCE=2 -fstack-protector-strong' \
	"-Dc_link_args=-Wl,-z,relro,-z,now -Wl,-rpath,\$ORIGIN/../lib" "$@"
meson install -C "$folder" --destdir "$destination"
