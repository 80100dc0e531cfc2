#!/bin/sh
# Usage: unpack.sh FOLDER PACKAGE...
# Unpacks servers that tests and demos run. Installed, they would start daemons, change ALSA's
# default or push each other out. Without apt, the system's own are taken.
set -eu
. scripts/setup/steps.sh
folder=$1
shift
packages=$*

rm -rf "$folder" && mkdir -p "$folder" && cd "$folder"
command -v apt-get >/dev/null || exit 0

# Usage: missing_libraries PACKAGE...
missing_libraries() {
	LC_ALL=C apt-cache depends "$@" | sed -n 's/^ *Depends: \(lib.*\)/\1/p' | sort -u |
		while read -r name; do
			dpkg-query -W -f '${db:Status-Status}\n' "$name" 2>/dev/null | grep -q -x installed || echo "$name"
		done
}

# Their libraries need some of their own.
# shellcheck disable=SC2046,SC2086 # lists of words
download() {
	apt-get download $packages $(missing_libraries $packages $(missing_libraries $packages))
}

download || { as_root apt-get update && download; }
for package in ./*.deb; do dpkg -x "$package" .; done
rm -rf ./*.deb usr/share/doc usr/share/locale
