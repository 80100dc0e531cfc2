# shellcheck shell=sh
# Which Weston the shell would be built for, and whether it can be.

# The shell has a file for each version that it supports.
supported_westons() {
	printf '%s\n' native/shell/compat/weston-*.c | tr -cd '0-9\n' | xargs | sed 's/ /, /g; s/\(.*\),/\1 or/'
}

# Prints the version, or nothing. Meson asks pkg-config, so that comes first.
installed_weston() {
	pkg-config --modversion weston 2>/dev/null || weston --version 2>/dev/null | sed -n 's/^weston //p'
}

# Usage: require_supported_weston VERSION WHERE. An unknown version, which is empty, passes.
require_supported_weston() {
	case $1 in
	'') return ;;
	# Weston numbers the forerunners of version N + 1 from N.0.90.
	*.0.9[0-9]*) ;;
	*) [ ! -f "native/shell/compat/weston-${1%%.*}.c" ] || return 0 ;;
	esac
	fail "Weston $1 $2, and Mullion needs a release of Weston $(supported_westons).
Use a system that has one, such as Debian 12 or 13 or Ubuntu 24.04. Or build one from source, and put
it first in PATH and PKG_CONFIG_PATH: docs/westons.md says how."
}
