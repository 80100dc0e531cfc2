# shellcheck shell=sh
# Set-up's steps: each runs once for each state of its inputs.

say() {
	printf 'setup: %s\n' "$*"
}

fail() {
	say "$*" >&2
	exit 1
}

as_root() {
	if [ "$(id -u)" = 0 ]; then
		"$@"
	elif command -v sudo >/dev/null; then
		sudo "$@"
	else
		fail "this needs root, and there is no sudo: $*"
	fi
}

# Prints a sum of the names and contents of the files under the given paths.
fingerprint() {
	find "$@" -type f ! -path 'src/generated/*' ! -name '*.test.ts' -exec cksum {} + | sort | cksum
}

# Usage: run_logged NAME TITLE COMMAND...
# Shows the title and the time taken, and the command's output only if it fails.
run_logged() {
	log=build/setup/$1.log
	title=$2
	shift 2
	mkdir -p build/setup
	printf 'setup: %s ... ' "$title"
	started=$(date +%s)
	if "$@" >"$log" 2>&1 </dev/null; then
		echo "done in $(($(date +%s) - started)) s"
	else
		echo failed
		tail -n 40 "$log" >&2
		fail "the whole output is in $log"
	fi
}

# Usage: step NAME TITLE OUTPUTS STATE COMMAND...
# Runs the command unless it last succeeded in the same state and its outputs are still there.
step() {
	name=$1 title=$2 outputs=$3 state=$4
	shift 4
	stamp=build/setup/$name.stamp
	for output in $outputs; do
		[ -e "$output" ] || rm -f "$stamp"
	done
	if [ ! -f "$stamp" ] || [ "$(cat "$stamp")" != "$state" ]; then
		rm -f "$stamp"
		run_logged "$name" "$title" "$@"
		echo "$state" >"$stamp"
	fi
}
