/*
 * One opening of a stream, on playbin3. It wakes the main context of the thread that made it when
 * any of its answers may have changed. All times are in seconds, unless they are named otherwise.
 */
#pragma once

#include <webBrowserApi.h>

#include "failure.h"
#include "output/picture.h"

struct request {
	char *uri;
	/* A seek will follow, so the first frame is the wrong one. */
	bool hides_first_frame;
	/* What earlier openings have found out. */
	bool has_no_ranges, has_no_sound;
};

struct media {
	/* INFINITY if it is unknown. */
	double duration;
	long width, height;
	bool is_live, can_seek;
	/* It can go round by itself, with no gap. */
	bool can_loop;
	double seekable_start, seekable_end, buffered_end;
};

/* Begins to preroll. */
struct pipeline *pipeline_new(const struct request *request, struct window *window);
/* Frees it but for its picture, which stays on the screen. */
struct picture *pipeline_close(struct pipeline *pipeline);

/* NULL while all is well. */
const struct failure *pipeline_get_failure(struct pipeline *pipeline);
/* Whether it has the first frame since it was made or last sought. */
bool pipeline_is_prerolled(struct pipeline *pipeline);
/* True once for each time that it has played to its end. */
bool pipeline_take_end(struct pipeline *pipeline);
/* Only while it is prerolled. */
void pipeline_describe(struct pipeline *pipeline, struct media *media);
/* Negative if it is unknown. */
double pipeline_get_position(struct pipeline *pipeline);
/* Whether a step back of the position by this much is the start of a new round. */
bool pipeline_has_looped(struct pipeline *pipeline, double step_back);
/* Whether the sender sets the pace, as with RTSP and multicast. */
bool pipeline_has_live_source(struct pipeline *pipeline);

/* Whether it has run out of data. Ask now and then while it plays. */
bool pipeline_is_starved(struct pipeline *pipeline, bool has_advanced);
bool pipeline_has_recovered(struct pipeline *pipeline);
/* The time since the reset, and since the reset or the last sign of data. */
void pipeline_reset_idle_time(struct pipeline *pipeline);
gint64 pipeline_get_wait_ms(struct pipeline *pipeline);
gint64 pipeline_get_idle_ms(struct pipeline *pipeline);

/* The window is ready for frames. */
void pipeline_allow_picture(struct pipeline *pipeline);
/* Call it at each wake while it is prerolled at the place that the page wants. */
void pipeline_show_picture(struct pipeline *pipeline);
void pipeline_set_playing(struct pipeline *pipeline, bool plays);
void pipeline_set_volume(struct pipeline *pipeline, double volume, bool is_muted);
/* Returns false if the stream has refused, and goes on as it was. */
bool pipeline_seek(struct pipeline *pipeline, double time, double rate, bool loops);
/* As in tracks.h. */
bool pipeline_select_tracks(struct pipeline *pipeline, long audio, long subtitles);
enum WBRETURNCODES pipeline_send_tracks(struct pipeline *pipeline, long video_id, double offset);
