#!/bin/sh
# Usage: weston16.sh FOLDER
# Makes a tree of Debian testing in which the shell builds and Weston 16 runs. The packages are only
# unpacked: nothing here needs their scripts, and dpkg would take minutes.
set -eu
tree=$1
wanted='gcc libc6-dev meson pkgconf weston-dev libpng-dev wayland-protocols'
# Weston's remote backends would double the tree.
unwanted='^(libneatvnc|libfreerdp|libwinpr|libpipewire|perl)'

fetch() {
	debootstrap --variant=minbase --no-resolve-deps "$@" testing "$tree"
}

required=$(fetch --print-debs --keep-debootstrap-dir)
index=$(echo "$tree"/var/lib/apt/lists/*_Packages)
served=$(sed -n '/^Package: weston$/,/^$/s/^Version: //p' "$index")
case $served in
16.0.[0-9]-*) ;;
*)
	echo "Debian testing now has Weston $served, and these tests need 16. Support that version" \
		"(docs/westons.md), or name a release that has 16 in $0." >&2
	exit 1
	;;
esac

# debootstrap cannot leave a dependency out, so this follows them itself, by the first alternative.
packages=$(awk -v wanted="$required $wanted" -v unwanted="$unwanted" '
	function take(name,    names, i) {
		if (!(name in needs) || name ~ unwanted || taken[name]++) return
		print name
		for (i = split(needs[name], names, " "); i > 0; i--) take(names[i])
	}
	$1 == "Package:" { package = $2; needs[package] = "" }
	sub(/^(Pre-)?Depends:/, "") { gsub(/[:(|][^,]*/, ""); gsub(/,/, " "); needs[package] = needs[package] $0 }
	END { for (n = split(wanted, roots, " "); n > 0; n--) take(roots[n]) }
' "$index")
fetch --download-only "--include=$(echo "$packages" | paste -s -d ,)"

archives=$tree/var/cache/apt/archives
# base-files has the links from /bin and /lib into /usr, so it goes first.
for package in "$archives"/base-files_*.deb "$archives"/*.deb; do
	dpkg-deb --fsys-tarfile "$package" | tar -x --keep-directory-symlink -C "$tree" \
		--exclude=./usr/share/doc --exclude=./usr/share/man --exclude=./usr/share/locale \
		--exclude=lto1 --exclude='*lto-dump*'
done
rm -rf "$tree/var/cache/apt" "$tree/var/lib/apt" "$tree/debootstrap"
