/* The sink for subtitles. The page times the cues, so it takes each as soon as it is read. */
#pragma once

#include <gst/gst.h>

struct cue {
	char *stream_id;
	/* In seconds. */
	double start, end;
	/* As in WebVTT. */
	char *text;
};

/* It wakes the calling thread's main context for each cue. Free it once playbin has stopped. */
struct cues *cues_new(GstElement *playbin);
/* NULL if that stream has none that is new. It drops the cues of other streams. */
struct cue *cues_take(struct cues *cues, const char *stream_id);
void cue_free(struct cue *cue);
void cues_free(struct cues *cues);
