#!/bin/sh
# Makes the tests' videos in build/clips: green for 4 s, then blue for 4 s.
set -eu
rm -rf build/clips && mkdir -p build/clips/hls && cd build/clips

# Usage: encode WIDTH HEIGHT PIPELINE...
encode() {
	format=video/x-raw,format=I420,width=$1,height=$2,framerate=10/1
	shift 2
	timeout 60 gst-launch-1.0 -q concat name=both ! "$@" \
		videotestsrc pattern=green num-buffers=40 ! "$format" ! both. \
		videotestsrc pattern=blue num-buffers=40 ! "$format" ! both.
}

encode 320 180 openh264enc gop-size=10 ! h264parse ! mp4mux faststart=true ! filesink location=clip.mp4
encode 320 180 vp8enc deadline=1 ! webmmux ! filesink location=clip.webm
encode 180 320 openh264enc gop-size=10 ! h264parse ! mp4mux faststart=true ! filesink location=portrait.mp4
encode 320 180 openh264enc gop-size=10 ! h264parse ! mpegtsmux ! filesink location=hls/0.ts
printf '%s\n' '#EXTM3U' '#EXT-X-TARGETDURATION:8' '#EXTINF:8,' 0.ts '#EXT-X-ENDLIST' >hls/clip.m3u8
