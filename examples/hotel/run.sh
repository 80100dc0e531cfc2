#!/bin/sh
# Runs the hotel room: compiles the middleware, starts Mullion, and connects the two.
# Usage: run.sh [MULLION'S FLAGS]
set -eu
here=$(dirname "$(readlink -f "$0")")

fail() {
	echo "run.sh: $1" >&2
	exit 1
}

# Mullion is the one that this folder came with. A copy of the folder takes the one on the PATH.
root=${here%/examples/hotel}
root=${root%/share/doc/mullion}
if [ ! -x "$root/bin/mullion" ]; then
	root=$(command -v mullion) || fail 'mullion is not on the PATH.'
	root=${root%/bin/mullion}
fi

# A checkout and npm's package build the library, and the other packages install it.
if [ -d "$root/native" ]; then
	library=$root/build/native/client
	headers=$root/native/client/include
	[ -f "$library/libwebbrowserapi.so" ] || sh "$root/scripts/setup.sh"
else
	library=$root/lib
	headers=$root/include
fi
[ -f "$headers/webBrowserApi.h" ] || fail "$headers has no webBrowserApi.h."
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
