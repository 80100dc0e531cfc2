# shellcheck shell=sh disable=SC2034,SC2154 # the doctor's files share their variables
# The topic Player.

# Usage: codecs_in hardware|software|none
codecs_in() {
	printf '%s\n' "$listing" | awk -v kind="$1" '$1 != "missing" && $NF == kind {
		printf "%s%s", comma, (NF == 3 ? $1 " (" $2 ")" : $1); comma = ", " }'
}

check_decoders() {
	hardware=$(codecs_in hardware) software=$(codecs_in software) none=$(codecs_in none)
	check=player.hardware_decoders
	if [ -n "$hardware" ]; then
		ok "it decodes in hardware: $hardware"
	else
		warn 'it has no hardware decoder' \
			"Install GStreamer's plugin for this chip (V4L2 or VA-API), and let $user open its device."
	fi
	check=player.software_decoders
	[ -z "$software" ] || ok "it decodes in software: $software"
	check=player.missing_decoders
	[ -z "$none" ] || warn "it has no decoder for: $none" \
		'Pages play those themselves, if they can. gst-libav has most (gstreamer1.0-libav on Debian).'
}

check_plugins() {
	for set in base good bad; do
		check=player.plugins_$set
		lacking=$(printf '%s\n' "$listing" | sed -n "s/^missing \([^ ]*\) $set \(.*\)/\1 for \2,/p" | xargs)
		[ -z "$lacking" ] || warn "GStreamer lacks ${lacking%,}" \
			"Install those of gst-plugins-$set (gstreamer1.0-plugins-$set on Debian)."
	done
}

check_player() {
	topic='Player (for video.player = "builtin")' check=player
	if [ "$video_player" != builtin ]; then
		ok "it is not needed, since video.player is $video_player"
		return
	fi
	if [ ! -f "$player" ] || [ ! -x "$player" ]; then
		warn "it is not $made, so pages would play their videos themselves" "$add_player. Or set MULLION_PLAYER."
		return
	fi
	# An operator may have put a script in its place.
	[ "$(head -c 2 "$player")" = '#!' ] || check_libraries warn "$player" || return
	# GStreamer cannot write its list of plugins below a file.
	if listing=$(GST_REGISTRY=$player/none "$player" --decoders --missing 2>&1 </dev/null); then
		check_plugins
		check_decoders
		check_audio_sink video.audio_sink "$video_sink"
	else
		warn "it does not start: $(cause_in "$listing")" "$reinstall, or remove the plugin that this names."
	fi
}
