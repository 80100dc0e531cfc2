/* Brings one video's pipeline in line with what its page wants. It runs on that video's thread. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* What the page wants. */
struct controls {
	bool plays, loops, is_muted;
	/* The page did not start it paused, so its end is the end of the video. */
	bool plays_once;
	double rate, volume;
	long audio_track, subtitle_track;
	/* The playback clears this when it begins the seek. */
	bool has_seek;
	double seek_time;
	long seek_id;
};

struct playback *playback_new(long video_id, struct controls *controls);
/* Call it after each turn of the main context. Returns false when the video is over. */
bool playback_update(struct playback *playback);
void playback_take_window(struct playback *playback, long window_id);
/* The page gets the error, unless it is NULL. */
void playback_end(struct playback *playback, const char *error);
void playback_free(struct playback *playback);
