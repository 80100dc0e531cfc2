/* Opens and closes the pipeline, and deals with its failures and stalls. */
#include "internal.h"
#include "options.h"

/* On a busy box, hlsdemux2 loses the race below several times in a row. */
#define MAX_OPENINGS 20
#define FIRST_RETRY_MS 250
#define MAX_RETRY_MS 4000
/* After that, data may gather for this long before the video goes on. */
#define REFILL_MS 1000
/* A live stream that has been silent for this long has dropped. */
#define MAX_LIVE_SILENCE_MS 5000

void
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

void
do_nothing(void *unused)
{
}

void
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

void
fail(struct playback *playback, enum failure_kind kind, const char *text)
{
	struct failure failure = { .kind = kind };

	g_strlcpy(failure.text, text, sizeof failure.text);
	handle_failure(playback, &failure);
}

bool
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

void
begin_wait(struct playback *playback)
{
	flow_begin_wait(playback->pipeline->flow);
	check_stall(playback);
}

void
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

static void
end_starvation(void *playback)
{
	((struct playback *)playback)->is_starved = false;
}

void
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
