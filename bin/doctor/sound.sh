# shellcheck shell=sh disable=SC2034,SC2154 # the doctor's files share their variables
# The topic Sound. native/mixer/report.h describes what the mixer programs print.

# Usage: ask_mixer pulse|alsa. libpulse makes a folder and a cookie, but cannot below a file.
ask_mixer() (
	program=$mixers/mullion-mixer-$1
	[ -x "$program" ] || { printf 'absent\t%s is not %s\n' "${program##*/}" "$made" && return; }
	[ -S "${XDG_RUNTIME_DIR:-}/pulse/native" ] || export XDG_RUNTIME_DIR="$program/none"
	[ -f "${PULSE_COOKIE:-${XDG_CONFIG_HOME:-${HOME:-}/.config}/pulse/cookie}" ] ||
		export PULSE_COOKIE="$program/none"
	{ "$program" </dev/null; } 2>/dev/null ||
		printf 'absent\t%s is stuck, or lacks a library\n' "${program##*/}"
)

# Usage: report_field KIND NUMBER
report_field() {
	printf '%s\n' "$report" | awk -F '\t' -v kind="$1" -v at="$2" '$1 == kind { print $at }'
}

# Prints the names of the outputs whose name or description tells of HDMI.
hdmi_outputs() {
	printf '%s\n' "$report" | awk -F '\t' '$1 == "output" && tolower($0) ~ /hdmi|displayport/ { print $2 }'
}

explain_no_mixer() {
	control_device=$(first -e "$system"/dev/snd/controlC*)
	if [ -z "$control_device" ]; then
		warn "there is no sound card, and no sound server answers ($no_server)" \
			"Load the kernel's sound driver for this hardware; a container needs /dev/snd passed in."
	elif ! first -w "$system"/dev/snd/controlC* >/dev/null; then
		warn "$user may not open $control_device" "$(access_advice "$control_device")"
	else
		warn "the volume cannot be set: $(report_field absent 2 | head -n 1)" \
			"$reinstall, with alsa-lib's headers there. Or correct /etc/asound.conf."
	fi
}

check_foreign_server() {
	check=sound.server
	socket=$(first -S "$system"/run/user/*/pulse/native) || return 0
	warn "the sound server at $socket does not answer Mullion ($no_server), and may hold the card" \
		'Stop that server, or let Mullion use it and set PULSE_SERVER.'
}

check_output() {
	check=sound.output
	if [ "$output" = - ] || [ "$output" = auto_null ]; then
		warn 'the sound server has no real output' "Let its user open /dev/snd, and load the card's driver."
	elif [ "$audio_output" != undefined ] && ! report_field output 2 | grep -q -F -x -e "$audio_output"; then
		warn "audio.output is not connected; the box has: $(report_field output 2 | tr '\n' ' ' | sed 's/ $//')" \
			'Connect it, or name one of those.'
	fi
	check=sound.volume
	if [ "$volume" = - ] && [ "$output" != - ]; then
		warn "the output $output has no volume control, so setVolume fails and audio.max_volume does not hold" \
			'Run a sound server, or give it a softvol control in /etc/asound.conf. That appears with the first sound.'
	elif [ "$(report_field state 5)" = 1 ]; then
		warn 'it is muted' 'Set audio.muted = false, or call setMuted.'
	elif [ "$volume" = 0 ]; then
		warn 'the volume is 0' 'Set audio.volume, or call setVolume.'
	fi
}

# A screen that takes sound says so in a CTA extension of its EDID. Prints 0 for a screen that does not.
edid_has_audio() {
	od -b -v "$1" 2>/dev/null | awk '{ for (i = 2; i <= NF; i++) byte[count++] = $i }
		END {
			for (at = 128; at < count; at += 128) if (byte[at] == "002" && byte[at + 3] ~ /^[13]/) exit
			if (count > 0) print 0
		}'
}

# Whether ALSA's default is known to be something else than HDMI.
is_default_analogue() {
	[ ! -e "$system/etc/asound.conf" ] && [ ! -e "${HOME:-}/.asoundrc" ] &&
		! grep -q -i -s hdmi "$system/proc/asound/card0/id" "$system/proc/asound/card0/pcm0p/info"
}

goes_elsewhere() {
	[ "$audio_output" = undefined ] || return 1
	if [ "$mixer" = alsa ]; then is_default_analogue; else ! hdmi_outputs | grep -q -F -x -e "$output"; fi
}

check_hdmi() {
	check=sound.hdmi
	connector=$(grep -l -s -x connected "$system"/sys/class/drm/card*-HDMI-*/status | head -n 1)
	[ -n "$connector" ] || return 0
	connector=${connector%/status} hdmi=$(hdmi_outputs | head -n 1)
	if [ "$(edid_has_audio "$connector/edid")" = 0 ]; then
		warn "the screen on ${connector##*/} says that it takes no sound" \
			"Take any DVI adapter or splitter out of the way, and turn off the TV's PC or DVI mode."
	elif switch=$(grep -s -o -E '(radeon|amdgpu)\.audio=0' "$system/proc/cmdline"); then
		warn "the kernel's command line turns HDMI's sound off" "Remove $switch."
	elif ! grep -q -i -s hdmi "$system/proc/asound/pcm" "$system/proc/asound/cards"; then
		warn 'no sound card has an HDMI output' \
			"Load its driver, such as snd-hda-codec-hdmi. On a Raspberry Pi, use the overlay vc4-kms-v3d without noaudio."
	elif [ -z "$mixer" ] || ! goes_elsewhere; then
		ok "nothing was found that stops it on ${connector##*/}"
	elif [ -n "$hdmi" ]; then
		warn "it goes to $output, and not to HDMI" "Set audio.output = \"$hdmi\", unless that is meant."
	else
		warn "it goes to $output, and $mixer offers no HDMI output" \
			"Choose the card's HDMI profile, with pactl set-card-profile, and have the TV on."
	fi
}

check_sound() {
	topic=Sound check=sound
	report=$(ask_mixer pulse)
	no_server=$(report_field absent 2 | head -n 1)
	[ -z "$no_server" ] || report=$(ask_mixer alsa)
	mixer=$(report_field state 2) output=$(report_field state 3) volume=$(report_field state 4)
	if [ -n "$mixer" ]; then
		ok "through $mixer, to $output"
		check_output
	else
		explain_no_mixer
	fi
	[ -z "$no_server" ] || check_foreign_server
	check_hdmi
}
