#!/bin/sh
# The mullion that npm puts on the PATH. Electron and the shell wait until its first run, since a
# project that only imports the client needs neither.
set -u
root=$(dirname "$(dirname "$(dirname "$(readlink -f "$0")")")")
# shellcheck source=bin/paths.sh
. "$root/bin/paths.sh"

is_ready() {
	[ -x "$electron/electron" ] && [ -f "$shell" ] && [ -x "$supervisor" ]
}

case ${1:-} in
doctor | --help | -h) ;;
--version)
	if ! is_ready; then
		printf 'Mullion %s\nElectron is fetched by the first run.\n' "$(cat "$app/version")"
		exit
	fi
	;;
*)
	if ! is_ready && [ ! -w "$root" ]; then
		echo "mullion: error: it is not set up yet. As the owner of $root, run 'npm run setup' there." >&2
		exit 1
	fi
	is_ready || sh "$root/scripts/setup.sh" >&2 || exit
	;;
esac
exec "$root/bin/mullion" "$@"
