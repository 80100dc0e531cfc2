# shellcheck shell=sh disable=SC2154 # the doctor's files share their variables
# Prints what the checks find, as text or as JSON. A check first sets topic, which people read, and
# check, which is its fixed name.

warnings=0 failures=0

# Usage: print_finding STATUS TEXT FIX
print_finding() {
	if [ -n "$json" ]; then
		printf '%s\0' "$check" "$topic" "$@"
		return
	fi
	case $1 in
	ok) printf 'ok    %s: %s\n' "$topic" "$2" ;;
	warn) printf 'warn  %s: %s\n      %s\n' "$topic" "$2" "$3" ;;
	fail) printf 'FAIL  %s: %s\n      %s\n' "$topic" "$2" "$3" ;;
	esac
}

ok() {
	print_finding ok "$1" ''
}

# warn and fail also take the fix.
warn() {
	print_finding warn "$1" "$2"
	warnings=$((warnings + 1))
}

fail() {
	print_finding fail "$1" "$2"
	failures=$((failures + 1))
}

print_summary() {
	if [ "$failures" -gt 0 ]; then
		printf '\nMullion cannot run. Failures: %s. Warnings: %s.\n' "$failures" "$warnings"
		return 1
	fi
	printf '\nNothing was found that stops Mullion. Warnings: %s.\n' "$warnings"
}

# Usage: as_json COMMAND... The bytes go to awk as numbers, since not every awk takes every byte.
as_json() {
	{
		"$@"
		printf 'end\0'
	} | od -b -v | awk -f "$root/bin/doctor/json.awk"
}
