# shellcheck shell=sh disable=SC2034,SC2154 # the doctor's files share their variables
# The topics Electron and Features.

check_electron() {
	topic=Electron check=electron electron_starts='' loader=''
	if [ ! -x "$electron/electron" ] || [ ! -f "$app/main.cjs" ]; then
		fail "Mullion is not $made, or $user may not run it" \
			"$reinstall, or let $user read and run all of ${electron%/*}."
		return
	fi
	if [ -f "$electron/FALLBACK" ]; then
		advice="Run 'npm run setup -- electron' where the official one can be downloaded."
		[ -z "$installed" ] || advice='Install a package that was made from the official Electron.'
		check=electron.fallback
		warn 'this is the fallback, which gets no security fixes: do not ship it' "$advice"
		check=electron
	fi
	loader=$(head -c 4096 "$electron/electron" | first_text '/lib.*/ld-linux.*')
	if [ ! -x "$loader" ]; then
		fail "its loader is not here: ${loader:-it names none}" \
			'Electron needs glibc, and must be the build for this processor.'
		return
	fi
	check_libraries fail "$electron/electron" || return
	if output=$(cd "$app" && NODE_OPTIONS='' ELECTRON_RUN_AS_NODE=1 "$electron/electron" \
		-e 'require("zeromq")' 2>&1 </dev/null); then
		ok "$(cat "$electron/version") starts, and has its libraries"
		electron_starts=yes
	else
		advice="$reinstall, or copy all of build/electron and node_modules there."
		[ -z "$installed" ] || advice="$reinstall, or install the library that this names."
		fail "it does not start, or cannot load ZeroMQ: $(cause_in "$output")" "$advice"
	fi
}

# Usage: names_not_in NAMES <BINARY. Each name ends a string, which may be the tail of a longer one.
names_not_in() {
	found=$(tr -s '\0' '\n' | grep -aoE "($(printf %s "$1" | tr '\n' '|'))\$" | sort -u)
	printf '%s\n' "$1" | grep -vxF "${found:-none}"
}

check_features() {
	topic=Features check=features table=$app/chromium-features.txt binary=$electron/electron
	[ -r "$binary" ] && [ -r "$table" ] || return 0
	major=$(cut -d . -f 1 "$electron/version" | tr -cd 0-9)
	names=$(awk -v major="$major" '/^[a-z]/ && major >= $2 && ($3 == "-" || major <= $3) { print $4 }' "$table")
	# The strings come before the code, so the rest is read only for a name that is not among them.
	size=$(stat -L -c %s "$binary" 2>/dev/null) || size=$(wc -c <"$binary")
	missing=$(head -c $((size / 4)) "$binary" | names_not_in "$names")
	[ -z "$missing" ] || missing=$(names_not_in "$missing" <"$binary" | xargs)
	if [ -z "$missing" ]; then
		ok "Electron $major has each name that Mullion gives Chromium"
	else
		warn "Electron $major does not know these of Chromium's features and switches: $missing" \
			"$table says what each is for. If one has a new name, give that in MULLION_ELECTRON_ARGS."
	fi
}
