#!/bin/sh
# Usage: native.sh BUILD_FOLDER DESTDIR [MESON OPTIONS]
# Builds the C parts for a package, and installs them in DESTDIR/usr.
set -eu
folder=$1 destination=$PWD/$2
shift 2

# The run path and the pkg-config file are relative, so that the tarball works anywhere.
meson setup "$folder" native --prefix=/usr --libdir=lib --buildtype=plain --strip \
	-Dpkgconfig.relocatable=true -Db_pie=true \
	'-Dc_args=-O2 -D_FORTIFY_SOURCE=2 -fstack-protector-strong' \
	"-Dc_link_args=-Wl,-z,relro,-z,now -Wl,-rpath,\$ORIGIN/../lib" "$@"
meson install -C "$folder" --destdir "$destination"
