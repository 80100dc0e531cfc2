#include "playback.h"

#include <math.h>
#include <stdlib.h>

#include "options.h"
#include "report.h"
#include "stream/media.h"
#include "timer.h"
#include "video.h"

#define REPORT_MS 250
/* The state after a loop's end is sent this much later, so that it has the new round's time. */
#define LOOP_MARGIN_MS 10
#define MAX_SELECTION_MS 2000
#define MAX_OPENINGS 4
#define FIRST_RETRY_MS 250
#define MAX_RETRY_MS 4000
/* Sinks that have had nothing for this long have run dry. */
#define MAX_GAP_MS 200
#define MAX_LIVE_GAP_MS 1000
/* After that, data may gather for this long before the video goes on. */
#define REFILL_MS 1000
/* In seconds. The sinks' positions differ by less, so a larger step back is a new round. */
#define MAX_POSITION_JITTER 0.02
/* A live stream that has been silent for this long has dropped. */
#define MAX_LIVE_SILENCE_MS 5000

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

static bool
wants_to_run(const struct playback *playback)
{
	return playback->controls->plays && playback->controls->rate > 0 && !playback->is_ended;
}

static void
close_pipeline(struct playback *playback)
{
	if (playback->pipeline) {
		struct picture *picture = pipeline_close(g_steal_pointer(&playback->pipeline));

		/* A picture that was never shown must not replace one that is. */
		if (playback->phase == READY || !playback->old_picture) {
			g_clear_pointer(&playback->old_picture, picture_free);
			playback->old_picture = picture;
		} else {
			picture_free(picture);
		}
	}
	playback->phase = CLOSED;
	playback->is_running = playback->is_starved = false;
	timer_stop(&playback->tick);
	timer_stop(&playback->stall);
	timer_stop(&playback->refill);
}

/* The next update opens the stream again. */
static void
reopen_in_place(struct playback *playback)
{
	struct controls *controls = playback->controls;

	if (!controls->has_seek && playback->time > 0 && !playback->media.is_live) {
		controls->has_seek = true;
		controls->seek_time = playback->time;
	}
	close_pipeline(playback);
}

static void
do_nothing(void *unused)
{
}

static void
handle_failure(struct playback *playback, const struct failure *failure)
{
	struct request *request = &playback->request;

	if (failure->kind == FAILURE_SOUND && !request->has_no_sound) {
		request->has_no_sound = true;
		reopen_in_place(playback);
	} else if (failure->kind == FAILURE_NO_RANGES && !request->has_no_ranges) {
		request->has_no_ranges = true;
		reopen_in_place(playback);
	} else if (failure->kind == FAILURE_SEGMENTS && !playback->has_metadata &&
	           ++playback->failed_openings < MAX_OPENINGS) {
		/* hlsdemux2 of GStreamer 1.22 fails if it has the last segment before it has pads.
		 */
		reopen_in_place(playback);
	} else if (playback->has_metadata && playback->media.is_live &&
	           failure->kind != FAILURE_WINDOW && failure->kind != FAILURE_NO_DECODER) {
		close_pipeline(playback);
		playback->retry_ms = CLAMP(playback->retry_ms * 2, FIRST_RETRY_MS, MAX_RETRY_MS);
		timer_start(&playback->retry, playback->retry_ms, do_nothing, NULL);
	} else {
		report_failure(&playback->report, failure, playback->has_metadata);
	}
}

static void
fail(struct playback *playback, enum failure_kind kind, const char *text)
{
	struct failure failure = { .kind = kind };

	g_strlcpy(failure.text, text, sizeof failure.text);
	handle_failure(playback, &failure);
}

static bool
lacks_window(struct playback *playback)
{
	return !playback->window_id &&
	       tracks_have(playback->pipeline->tracks, GST_STREAM_TYPE_VIDEO);
}

static void
check_stall(void *data)
{
	struct playback *playback = data;
	int limit = playback->has_metadata && playback->pipeline->has_live_source
	                    ? MIN(options.timeout_ms, MAX_LIVE_SILENCE_MS)
	                    : options.timeout_ms;
	gint64 left = limit - flow_get_idle_ms(playback->pipeline->flow);

	if (left > 0)
		timer_start(&playback->stall, left, check_stall, playback);
	else if (lacks_window(playback))
		fail(playback, FAILURE_WINDOW, "The player has got no window.");
	else
		fail(playback, FAILURE_SERVER, "The server has sent no video in time.");
}

static void
begin_wait(struct playback *playback)
{
	flow_begin_wait(playback->pipeline->flow);
	check_stall(playback);
}

static void
read_time(struct playback *playback)
{
	double position = pipeline_get_position(playback->pipeline);

	if (position < 0)
		return;
	position = MIN(position + playback->offset, playback->media.duration);
	if (playback->loops && playback->time - position > MAX_POSITION_JITTER)
		playback->has_looped = true;
	else
		position = MAX(position, playback->time);
	playback->time = position;
}

static void tick(void *data);

static void
schedule_tick(struct playback *playback)
{
	double duration = playback->media.duration;
	/* With two states in each round, the time is seen to step back. */
	double seconds = MIN(duration - playback->time, duration / 2) / playback->rate;

	timer_start(&playback->tick,
	            playback->loops ? MIN(REPORT_MS, 1000 * seconds + LOOP_MARGIN_MS) : REPORT_MS,
	            tick, playback);
}

static void
tick(void *data)
{
	struct playback *playback = data;
	double before = playback->time;
	gint64 gap = flow_get_gap_ms(playback->pipeline->flow);

	read_time(playback);
	playback->is_report_due = true;
	/* A sink's position stops at the end of its last buffer, if it knows that. */
	playback->is_starved = playback->pipeline->has_live_source
	                               ? gap > MAX_LIVE_GAP_MS
	                               : gap > MAX_GAP_MS && playback->time == before;
	if (playback->is_starved)
		begin_wait(playback);
	else
		playback->retry_ms = 0;
	schedule_tick(playback);
}

static void
set_running(struct playback *playback, bool runs)
{
	if (runs == playback->is_running)
		return;
	playback->is_running = runs;
	if (runs) {
		schedule_tick(playback);
	} else {
		timer_stop(&playback->tick);
		read_time(playback);
	}
}

static void
handle_end(struct playback *playback)
{
	struct controls *controls = playback->controls;

	if (playback->media.is_live && playback->pipeline->has_live_source) {
		fail(playback, FAILURE_SERVER, "The stream has ended.");
		return;
	}
	if (controls->has_seek)
		return;
	set_running(playback, false);
	playback->is_starved = false;
	if (controls->loops && !controls->plays_once) {
		/* This stream cannot go round by itself. */
		controls->has_seek = playback->has_looped = true;
		controls->seek_time = 0;
		return;
	}
	if (isinf(playback->media.duration) && playback->time > 0)
		playback->media.duration = playback->time;
	if (isfinite(playback->media.duration))
		playback->time = playback->media.duration;
	playback->is_ended = true;
}

static void
open_pipeline(struct playback *playback)
{
	playback->request.hides_first_frame =
	        playback->controls->has_seek && playback->controls->seek_time > 0;
	playback->pipeline = pipeline_new(&playback->request, playback->window);
	playback->phase = OPENING;
	playback->rate = 1;
	playback->loops = false;
	begin_wait(playback);
}

/* Only a seek can set the rate, and whether the stream goes round by itself. */
static void
seek_if_needed(struct playback *playback)
{
	struct controls *controls = playback->controls;
	const struct media *media = &playback->media;
	double rate = controls->rate > 0 ? controls->rate : playback->rate, time;
	bool loops = controls->loops && !controls->plays_once && media->can_loop;
	bool has_seek = controls->has_seek;

	if (!has_seek &&
	    (playback->is_ended || (rate == playback->rate && loops == playback->loops)))
		return;
	controls->has_seek = false;
	playback->seek_id = controls->seek_id;
	if (!media->can_seek) {
		/* Any stream can go to its start, by being opened again. */
		if (has_seek && controls->seek_time <= 0 && playback->time > 0 && !media->is_live) {
			close_pipeline(playback);
			playback->time = 0;
			playback->is_ended = false;
			open_pipeline(playback);
		}
		return;
	}

	set_running(playback, false);
	time = has_seek ? controls->seek_time - playback->offset
	                : playback->time - playback->offset;
	time = CLAMP(time, media->seekable_start, media->seekable_end);
	playback->is_ended = time >= media->duration && !controls->loops;
	if (time >= media->duration && controls->loops && controls->plays)
		time = 0;
	playback->rate = rate;
	playback->loops = loops;
	if (!pipeline_seek(playback->pipeline, time, rate, loops)) {
		playback->is_ended = false;
		return;
	}
	playback->time = time + playback->offset;
	playback->phase = SEEKING;
	playback->is_starved = false;
	begin_wait(playback);
}

static void
handle_prerolled(struct playback *playback)
{
	bool was_opening = playback->phase == OPENING;

	playback->phase = READY;
	playback->is_report_due = true;
	media_update(&playback->media, playback->pipeline);
	if (!was_opening)
		return;
	if (playback->media.is_live && (playback->has_metadata || !playback->media.can_seek))
		playback->offset =
		        playback->time - MAX(pipeline_get_position(playback->pipeline), 0);
	else if (playback->media.is_live)
		playback->time = MAX(pipeline_get_position(playback->pipeline), 0);
}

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
end_starvation(void *playback)
{
	((struct playback *)playback)->is_starved = false;
}

static void
watch_for_data(struct playback *playback)
{
	struct pipeline *pipeline = playback->pipeline;

	if (flow_has_resumed(pipeline->flow) && pipeline_is_prerolled(pipeline)) {
		timer_stop(&playback->stall);
		if (pipeline->has_live_source || source_get_progress(pipeline->source) == 1)
			playback->is_starved = false;
		else if (!playback->refill.source)
			timer_start(&playback->refill, REFILL_MS, end_starvation, playback);
	} else if (!wants_to_run(playback)) {
		timer_stop(&playback->stall);
	} else if (!playback->stall.source) {
		timer_start(&playback->stall, options.timeout_ms, check_stall, playback);
	}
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
		pipeline->has_selected = false;
		if (source_get_kind(pipeline->source) == SOURCE_SEGMENTS)
			timer_start(&playback->selection, MAX_SELECTION_MS, do_nothing, NULL);
	}
	/* On GStreamer 1.26, a seek hangs while HLS changes its tracks. */
	if (playback->selection.source && !pipeline->has_selected)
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
