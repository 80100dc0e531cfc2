# shellcheck shell=sh disable=SC2034,SC2154 # the doctor's files share their variables
# The topic Miracast.

check_link() {
	check=miracast.link link=${link:-$link_socket}
	if [ ! -S "$link" ]; then
		warn "there is no link socket at $link" "As root, run: mullion-miracast-link --user $user"
	elif [ ! -w "$link" ]; then
		warn "$user may not use $link" "Start mullion-miracast-link with --user $user."
	else
		ok "the link's socket is $link"
	fi
}

check_supplicant() {
	check=miracast.supplicant
	if [ -d "$control" ] && [ ! -r "$control" ]; then
		ok "$control is there; only root can look for wpa_supplicant's socket in it"
	elif socket=$(first -S "$control"/*); then
		ok "wpa_supplicant's socket is $socket"
	else
		warn "wpa_supplicant has no control socket in $control" \
			"Run it on the radio, built with CONFIG_P2P, and with ctrl_interface=$control."
	fi
}

list_radios() {
	env "PATH=$PATH:/usr/sbin:/sbin" iw list 2>/dev/null
}

check_radio() {
	check=miracast.radio
	advice="Wi-Fi Direct needs one whose driver has the P2P modes. Casting over the LAN needs none."
	if ! first -e "$system"/sys/class/ieee80211/* >/dev/null; then
		warn 'there is no Wi-Fi radio' "$advice"
	elif first -S "$control"/p2p-dev-* >/dev/null ||
		list_radios | grep -qE '\* P2P-(GO|client)$'; then
		ok 'a radio can do Wi-Fi Direct'
	elif list_radios >/dev/null; then
		warn 'no radio can do Wi-Fi Direct (P2P)' "$advice"
	else
		warn 'cannot tell whether the radio can do Wi-Fi Direct' 'Install iw, and run this again.'
	fi
}

check_miracast() {
	topic='Miracast (optional)' check=miracast
	if [ "$miracast_p2p $miracast_lan" = 'false false' ]; then
		ok 'it is not needed, since miracast.p2p and miracast.lan are false'
		return
	fi
	if ! has "$sink" || [ ! -x "$(command -v "$sink")" ]; then
		warn "the sink is not $made" "$add_miracast. Or set MULLION_MIRACAST."
	elif check_libraries warn "$(command -v "$sink")"; then
		ok "the sink is $made"
		[ "$miracast_sink" = autoaudiosink ] || check_audio_sink miracast.audio_sink "$miracast_sink"
	fi
	[ "$miracast_p2p" = true ] || return 0
	check_link
	check_supplicant
	check_radio
}
