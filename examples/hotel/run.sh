#!/bin/sh
# Runs the hotel room: compiles the middleware, starts Mullion, and connects the two.
# Usage: run.sh [MULLION'S FLAGS]
set -eu
here=$(dirname "$(readlink -f "$0")")

# A checkout and npm's package have the examples at their top, the others in share/doc/mullion.
root=${here%/examples/hotel}
if [ -d "$root/native" ]; then
	library=$root/build/native/client
	headers=$root/native/client/include
	[ -f "$library/libwebbrowserapi.so" ] || sh "$root/scripts/setup.sh"
else
	mullion=$(command -v mullion || true)
	case $root in */share/doc/mullion) root=${root%/share/doc/mullion} ;; *) root=${mullion%/bin/mullion} ;; esac
	library=$root/lib
	headers=$root/include
fi

fail() {
	echo "run.sh: $1" >&2
	exit 1
}
[ -f "$headers/webBrowserApi.h" ] || fail "Mullion was not found. Install it, or run this script where it was shipped."
command -v "${CC:-cc}" >/dev/null || fail "The middleware needs a C compiler. On Debian: apt install gcc libc6-dev"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
"${CC:-cc}" "$here/middleware.c" -o "$work/middleware" -I"$headers" -I"$library" \
	-L"$library" -lwebbrowserapi -Wl,-rpath,"$library"

# Passes on what Mullion prints. The middleware runs from the ready line, which names the endpoint,
# until Mullion has ended.
run_middleware() {
	middleware=
	trap 'rm -rf "$work"; [ -z "$middleware" ] || kill "$middleware" 2>/dev/null' EXIT
	trap '' HUP TERM
	while IFS= read -r line; do
		printf '%s\n' "$line"
		endpoint=${line#Mullion is ready on }
		if [ "$endpoint" != "$line" ] && [ -z "$middleware" ]; then
			(
				trap - HUP TERM
				RPCZ_CHANNEL=${endpoint%% (*} exec "$work/middleware" "$here/pages/home.html"
			) &
			middleware=$!
		fi
	done
}

mkfifo "$work/output"
run_middleware <"$work/output" &
exec "$root/bin/mullion" --config "$here/hotel.toml" "$@" >"$work/output"
