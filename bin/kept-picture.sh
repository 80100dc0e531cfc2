# shellcheck shell=sh disable=SC2034,SC2154 # bin/flags.sh sets the flags, and bin/mullion uses the result
# Finds the kept picture before the browser runs, so that the shell can show it in its first frame.
# src/main/features/kept-picture/launch-key.ts gives the file the same name.

# Reads storage.data_dir where the file has it as a plain string, which needs no TOML parser.
read_data_dir() {
	[ -f "$config" ] || return
	key="[\"']\{0,1\}data_dir[\"']\{0,1\}[[:space:]]*=[[:space:]]*"
	data_dir=$(sed -n -e "s/^[^#]*$key\"\([^\"]*\)\".*/\1/p" -e "s/^[^#]*$key'\([^']*\)'.*/\1/p" \
		<"$config" 2>/dev/null)
	case $data_dir:$config in
	:* | /* | \~/*) ;;
	*:*/*) data_dir=${config%/*}/$data_dir ;;
	esac
}

find_kept_picture() {
	kept_picture=
	case $config in
	\~/*) [ -e "$config" ] || config=${HOME:-}${config#?} ;;
	esac
	[ -n "$data_dir" ] || data_dir=$set_data_dir
	[ -n "$data_dir" ] || read_data_dir
	case $data_dir:${XDG_DATA_HOME:-} in
	:/*) data_dir=$XDG_DATA_HOME/mullion ;;
	:*) data_dir=${HOME:-}/.local/share/mullion ;;
	\~/*) data_dir=${HOME:-}${data_dir#?} ;;
	esac
	[ -d "$data_dir/kept-pictures" ] || return 0
	# A pipe can be read only once, and that is for the browser.
	[ -f "$config" ] || config=/dev/null
	sum=$(printf %s "$overrides" | cat - "$config" 2>/dev/null | cksum 2>/dev/null)
	kept_picture=$data_dir/kept-pictures/screen-${sum%% *}.png
}
