/* The position in the video: its clock, its seeks and its end. */
#include <math.h>

#include "internal.h"

/* The state after a loop's end is sent this much later, so that it has the new round's time. */
#define LOOP_MARGIN_MS 10
/* Sinks that have had nothing for this long have run dry. */
#define MAX_GAP_MS 200
#define MAX_LIVE_GAP_MS 1000
/* In seconds. The sinks' positions differ by less, so a larger step back is a new round. */
#define MAX_POSITION_JITTER 0.02

static void tick(void *data);

bool
wants_to_run(const struct playback *playback)
{
	return playback->controls->plays && playback->controls->rate > 0 && !playback->is_ended;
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

void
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

void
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

/* Only a seek can set the rate, and whether the stream goes round by itself. */
void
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
	/* A pipeline that seeks while it plays goes on from there, before it can be paused. */
	if (!controls->plays)
		pipeline_set_playing(playback->pipeline, false);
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

void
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
