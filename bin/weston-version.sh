# shellcheck shell=sh disable=SC2154 # the scripts that read this have read paths.sh
# The shell runs only in the major version of Weston that it was built for.

supported_westons='10, 13, 14, 15 or 16'

# Prints that version, or nothing if the shell is no Weston module.
weston_of_shell() {
	tr '\0' '\n' 2>/dev/null <"$shell" |
		LC_ALL=C sed -n 's/^libweston-\([0-9][0-9]*\)\.so.*/\1/p' | head -n 1
}

# Usage: weston_advice BUILT_FOR VERSION. Says what to do about a Weston of another version.
weston_advice() {
	case " $supported_westons," in
	*" ${2%%.*}"[,\ ]*)
		if [ -n "$installed" ]; then
			echo "Install Weston $1, or a package of Mullion that was made for this one."
		else
			echo "$reinstall, which builds the shell for this one, or install Weston $1."
		fi
		;;
	*) echo "Install Weston $1. Mullion can be built for $supported_westons, and for no other." ;;
	esac
}
