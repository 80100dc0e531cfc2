# shellcheck shell=sh
# Usage: sh weston-mismatch.sh ROOT
# Prints what is wrong, if Weston's version is. The supervisor runs this after a failed start.
root=$1
# shellcheck source=bin/paths.sh
. "$root/bin/paths.sh"
# shellcheck source=bin/weston-version.sh
. "$root/bin/weston-version.sh"

built_for=$(weston_of_shell)
version=$("${MULLION_WESTON:-weston}" --version | sed -n 's/^weston //p')
[ -n "$built_for" ] && [ -n "$version" ] && [ "${version%%.*}" != "$built_for" ] &&
	echo "Weston is version $version, and the shell was built for $built_for." \
		"$(weston_advice "$built_for" "$version")"
