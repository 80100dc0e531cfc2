#include "playback.h"

#include <stdlib.h>

#include "internal.h"
#include "video.h"

#define MAX_SELECTION_MS 2000

/* The pipeline has the frame that the page has asked for. */
static void
present(struct playback *playback)
{
	long id = playback->report.video_id;

	picture_show(playback->pipeline->picture);
	g_clear_pointer(&playback->old_picture, picture_free);
	if (playback->media.width > 0 && playback->window_id && !playback->is_attached) {
		playback->is_attached = true;
		window_sync(playback->window);
		if (!report_check(&playback->report, wbAttachVideo(id, playback->window_id)))
			fail(playback, FAILURE_WINDOW, "The player has lost its window.");
	}
	report_check(&playback->report,
	             tracks_send(playback->pipeline->tracks, id, playback->offset));
	playback->has_metadata = true;
	playback->done_seek_id = playback->seek_id;
}

static void
drive(struct playback *playback)
{
	struct pipeline *pipeline = playback->pipeline;
	struct controls *controls = playback->controls;

	if (playback->is_starved)
		watch_for_data(playback);
	if (!playback->is_starved) {
		timer_stop(&playback->stall);
		timer_stop(&playback->refill);
	}
	set_running(playback, wants_to_run(playback) && !playback->is_starved);
	if (!playback->media.is_live || !pipeline->has_live_source) {
		pipeline_set_playing(pipeline, playback->is_running);
	} else if (!controls->plays || controls->rate == 0) {
		/* Nobody keeps what such a stream sends meanwhile. */
		close_pipeline(playback);
	}
}

static void
send_state(struct playback *playback)
{
	struct wbVideoState state = WB_VIDEO_STATE_INIT;
	const struct media *media = &playback->media;

	/* A seek that is quick must not make the page's spinner flash. */
	if (playback->phase == SEEKING && playback->has_metadata &&
	    flow_get_wait_ms(playback->pipeline->flow) < REPORT_MS) {
		if (!playback->tick.source)
			timer_start(&playback->tick, REPORT_MS, do_nothing, NULL);
		return;
	}
	state.playing = playback->is_running;
	state.buffering = playback->phase == CLOSED && playback->has_metadata
	                          ? wants_to_run(playback)
	                          : playback->phase != READY || playback->is_starved;
	if (playback->has_metadata) {
		state.duration = media->duration;
		state.width = media->width;
		state.height = media->height;
		state.currentTime = playback->time;
		state.bufferedEnd = MAX(playback->time, media->buffered_end + playback->offset);
		state.seekableStart =
		        media->can_seek ? MAX(media->seekable_start + playback->offset, 0) : 0;
		state.seekableEnd =
		        media->can_seek ? MAX(media->seekable_end + playback->offset, 0) : 0;
		state.seekID = playback->done_seek_id;
		state.ended = playback->is_ended && playback->phase == READY;
		state.looped = playback->has_looped;
		playback->has_looped = false;
	}
	report_state(&playback->report, &state, playback->is_report_due && playback->has_metadata);
	playback->is_report_due = false;
	if (state.ended && playback->controls->plays_once)
		playback->report.is_over = true;
}

static void
take_news(struct playback *playback)
{
	struct pipeline *pipeline = playback->pipeline;

	if (window_is_lost(playback->window)) {
		fail(playback, FAILURE_WINDOW, "The player has lost its window.");
	} else if (pipeline && pipeline->failure.kind != FAILURE_NONE) {
		handle_failure(playback, &pipeline->failure);
	} else if (playback->phase == READY) {
		media_update(&playback->media, playback->pipeline);
		if (pipeline_take_end(playback->pipeline))
			handle_end(playback);
	} else if (pipeline && !lacks_window(playback) && pipeline_is_prerolled(pipeline)) {
		handle_prerolled(playback);
	}
}

static void
apply_controls(struct playback *playback)
{
	struct pipeline *pipeline = playback->pipeline;
	struct controls *controls = playback->controls;

	pipeline_set_volume(pipeline, controls->volume, controls->is_muted);
	if (playback->phase != READY)
		return;
	if (tracks_select(pipeline->tracks, controls->audio_track, controls->subtitle_track)) {
		playback->has_new_track = true;
		if (source_get_kind(pipeline->source) == SOURCE_SEGMENTS)
			timer_start(&playback->selection, MAX_SELECTION_MS, do_nothing, NULL);
	}
	/* A seek can hang while HLS changes its tracks. */
	if (playback->selection.source && tracks_are_changing(pipeline->tracks))
		return;
	timer_stop(&playback->selection);
	/* The new track's data for this moment has been read and dropped already. */
	if (playback->has_new_track && !controls->has_seek && !playback->is_ended &&
	    !playback->media.is_live && playback->media.can_seek) {
		set_running(playback, false);
		controls->has_seek = true;
		controls->seek_time = playback->time;
	}
	playback->has_new_track = false;
	seek_if_needed(playback);
}

bool
playback_update(struct playback *playback)
{
	struct controls *controls = playback->controls;

	if (!playback->report.is_over)
		take_news(playback);
	if (playback->report.is_over)
		return false;
	if (playback->phase == CLOSED && playback->media.is_live) {
		controls->has_seek = false;
		playback->done_seek_id = playback->seek_id = controls->seek_id;
	}
	if (playback->phase == CLOSED && !playback->retry.source &&
	    (wants_to_run(playback) || !playback->media.is_live || !playback->has_metadata))
		open_pipeline(playback);
	if (playback->pipeline)
		apply_controls(playback);
	if (playback->phase == READY) {
		present(playback);
		drive(playback);
	}
	send_state(playback);
	return !playback->report.is_over;
}

struct playback *
playback_new(long video_id, struct controls *controls)
{
	struct playback *playback = g_new0(struct playback, 1);
	g_autofree char *title = g_strdup_printf(VIDEO_TITLE, video_id);

	playback->controls = controls;
	playback->seek_id = playback->done_seek_id = -1;
	report_init(&playback->report, video_id);
	send_state(playback);
	if (!report_check(&playback->report, wbRelayVideo(video_id, &playback->request.uri)))
		fail(playback, FAILURE_SERVER, wbLastError());
	else if (!(playback->window = window_new(title)))
		fail(playback, FAILURE_WINDOW, "The player cannot connect to Weston.");
	return playback;
}

void
playback_take_window(struct playback *playback, long window_id)
{
	playback->window_id = window_id;
}

void
playback_end(struct playback *playback, const char *error)
{
	if (error)
		fail(playback, FAILURE_WINDOW, error);
	playback->report.is_over = true;
}

void
playback_free(struct playback *playback)
{
	if (playback->window)
		window_unmap(playback->window);
	close_pipeline(playback);
	timer_stop(&playback->retry);
	timer_stop(&playback->selection);
	g_clear_pointer(&playback->old_picture, picture_free);
	g_clear_pointer(&playback->window, window_free);
	free(playback->request.uri);
	g_free(playback);
}
