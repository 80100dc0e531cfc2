/* Sets up the elements that fetch a video, and follows how far they have got. */
#pragma once

#include "flow.h"

enum source_kind {
	/* RTSP or multicast. */
	SOURCE_PACKETS,
	/* HTTP with no ranges, or of no known length. */
	SOURCE_SEQUENTIAL,
	/* The demuxer can read at any offset. */
	SOURCE_RANDOM_ACCESS,
	/* HLS or DASH. */
	SOURCE_SEGMENTS,
};

/* Gives playbin its URI. Free the source only once playbin has stopped. */
struct source *source_new(GstElement *playbin, const char *uri, bool has_no_ranges,
                          struct flow *flow);
enum source_kind source_get_kind(struct source *source);
/* RTSP describes its streams before any has data, and the sound's may come first. */
bool source_announces_video(struct source *source);
/* The part of a file that has been read, from 0 to 1. Negative for what has no length. */
double source_get_progress(struct source *source);
/* The seconds of segments that wait to be decoded. */
double source_get_lead(struct source *source);
void source_free(struct source *source);
