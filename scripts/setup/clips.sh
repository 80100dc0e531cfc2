#!/bin/sh
# Makes the tests' videos in build/clips: green for 4 s, then blue for 4 s.
set -eu
rm -rf build/clips && mkdir -p build/clips/hls && cd build/clips

# The frames of each colour.
half=40

# Usage: encode WIDTH HEIGHT PIPELINE...
encode() {
	format=video/x-raw,format=I420,width=$1,height=$2,framerate=10/1
	shift 2
	timeout 60 gst-launch-1.0 -q concat name=both ! "$@" \
		videotestsrc pattern=green num-buffers="$half" ! "$format" ! both. \
		videotestsrc pattern=blue num-buffers="$half" ! "$format" ! both.
}

encode 320 180 openh264enc gop-size=10 ! h264parse ! mp4mux faststart=true ! filesink location=clip.mp4
encode 320 180 vp8enc deadline=1 ! webmmux ! filesink location=clip.webm
encode 180 320 openh264enc gop-size=10 ! h264parse ! mp4mux faststart=true ! filesink location=portrait.mp4
encode 320 180 openh264enc gop-size=10 ! h264parse ! mpegtsmux ! filesink location=hls/0.ts
printf '%s\n' '#EXTM3U' '#EXT-X-TARGETDURATION:8' '#EXTINF:8,' 0.ts '#EXT-X-ENDLIST' >hls/clip.m3u8

# Usage: tone HERTZ LANGUAGE. Prints a pipeline for 8 s of AAC.
tone() {
	echo "audiotestsrc freq=$1 samplesperbuffer=1600 num-buffers=80 ! audio/x-raw,rate=16000,channels=1 !
		taginject tags=language-code=$2 ! audioconvert ! avenc_aac ! aacparse ! queue"
}

# Usage: subtitles LANGUAGE FIRST SECOND. Prints a pipeline for cues at 0.5 to 3.5 s and 4.5 to 7.5 s.
subtitles() {
	printf '%s\n' 1 '00:00:00,500 --> 00:00:03,500' "$2" '' 2 '00:00:04,500 --> 00:00:07,500' "$3" '' >"$1.srt"
	echo "filesrc location=$1.srt ! subparse ! capssetter caps=text/x-raw,format=utf8 !
		taginject tags=language-code=$1 ! queue"
}

h264='openh264enc gop-size=10 ! h264parse ! queue'
# shellcheck disable=SC2046,SC2086 # lists of words
{
	encode 320 180 $h264 ! mp4mux name=mux faststart=true ! filesink location=sound.mp4 $(tone 440 en) ! mux.
	encode 320 180 $h264 ! mp4mux name=mux faststart=true ! filesink location=tracks.mp4 \
		$(tone 440 en) ! mux.audio_0 $(tone 880 de) ! mux.audio_1 \
		$(subtitles en Green Blue) ! mux.subtitle_0 $(subtitles de Grün Blau) ! mux.subtitle_1
	# This one lasts 1 s.
	half=5
	encode 320 180 $h264 ! mp4mux faststart=true ! filesink location=loop.mp4
}
rm ./*.srt
