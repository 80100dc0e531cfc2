/*
 * One opening of a stream, on playbin3. It wakes the main context of the thread that made it when
 * any of its answers may have changed. Times are in seconds.
 */
#pragma once

#include "failure.h"
#include "flow.h"
#include "output/picture.h"
#include "source.h"
#include "tracks.h"

struct request {
	char *uri;
	/* A seek will follow, so the first frame is the wrong one. */
	bool hides_first_frame;
	/* What earlier openings have found out. */
	bool has_no_ranges, has_no_sound;
};

struct pipeline {
	GstElement *playbin;
	struct source *source;
	struct flow *flow;
	struct tracks *tracks;
	struct picture *picture;
	struct failure failure;
	/* The sender sets the pace, as with RTSP and multicast. */
	bool has_live_source;

	/* The rest is private. */
	GSource *bus_watch;
	struct rounds *rounds;
	int has_sound_sink;
	bool has_no_sound, is_playing, is_prerolled, is_at_end, holds_frame, is_muted;
	double rate, volume;
	guint32 seek_number;
};

/* Begins to preroll. */
struct pipeline *pipeline_new(const struct request *request, struct window *window);
/* Frees it but for its picture, which stays on the screen. */
struct picture *pipeline_close(struct pipeline *pipeline);

/* Whether it has the first frame since it was made, sought or paused. */
bool pipeline_is_prerolled(struct pipeline *pipeline);
/* True once for each time that it has played to its end. */
bool pipeline_take_end(struct pipeline *pipeline);
/* Negative if it is unknown. */
double pipeline_get_position(struct pipeline *pipeline);

void pipeline_set_playing(struct pipeline *pipeline, bool plays);
void pipeline_set_volume(struct pipeline *pipeline, double volume, bool is_muted);
/* Returns false if the stream has refused, and goes on as it was. */
bool pipeline_seek(struct pipeline *pipeline, double time, double rate, bool loops);
