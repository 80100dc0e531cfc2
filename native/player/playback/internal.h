/* What the files of this folder share. */
#pragma once

#include "playback.h"
#include "report.h"
#include "stream/media.h"
#include "timer.h"

#define REPORT_MS 250

enum phase {
	/* There is no pipeline: a live stream is paused, or waits to be tried again. */
	CLOSED,
	OPENING,
	SEEKING,
	READY,
};

struct playback {
	struct controls *controls;
	struct report report;
	struct request request;
	struct window *window;
	long window_id;
	struct pipeline *pipeline;
	/* The last pipeline's picture, which stays until the next has its own. */
	struct picture *old_picture;

	enum phase phase;
	/* The page has had its metadata. */
	bool has_metadata, is_attached;
	struct media media;
	bool is_running, is_starved, is_ended, has_looped, has_new_track, is_report_due;
	/* In seconds. The offset keeps a live stream's time going on when it is opened again. */
	double time, offset;
	/* As the last seek has set them. */
	double rate;
	bool loops;
	long seek_id, done_seek_id;

	struct timer tick, stall, refill, selection, retry;
	guint retry_ms, failed_openings;
};

/* recovery.c */
void close_pipeline(struct playback *playback);
void do_nothing(void *unused);
void handle_failure(struct playback *playback, const struct failure *failure);
void fail(struct playback *playback, enum failure_kind kind, const char *text);
bool lacks_window(struct playback *playback);
void begin_wait(struct playback *playback);
void open_pipeline(struct playback *playback);
void watch_for_data(struct playback *playback);

/* position.c */
bool wants_to_run(const struct playback *playback);
void set_running(struct playback *playback, bool runs);
void handle_end(struct playback *playback);
void seek_if_needed(struct playback *playback);
void handle_prerolled(struct playback *playback);
