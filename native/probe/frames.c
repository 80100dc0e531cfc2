/* Counts what clients draw and what Weston composes, times a pixel's change, and records frames. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "clients/check-window.h"
#include "probe.h"

struct frames {
	struct probe *probe;
	/* The output is NULL while no screen is connected. */
	struct weston_output *output;
	struct wl_listener frame_rendered, output_created, output_destroyed;
	/* The file is NULL unless frames are being recorded. */
	FILE *recording;
	struct wl_protocol_logger *logger;
	uint64_t composed_count, buffer_count, check_count;

	enum {
		NOT_WATCHING,
		WATCHING,
		SEEN
	} watch;
	struct weston_geometry watched_pixel;
	unsigned watched_colour;
	struct timespec seen_at;
	bool reply_when_seen;
	/* The "frames" command waits for this many more frames. */
	int frames_to_wait;
	struct wl_event_source *repaint_timer;
};

/* Reads pixels as R, G, B, 255, from the top row down. */
static bool
read_rgba(struct weston_output *output, struct weston_geometry area, uint8_t *rgba)
{
	uint32_t *raw = malloc((size_t)area.width * area.height * sizeof *raw);
	struct pixel_order order;
	bool is_read = raw && compat_output_read(output, area, raw, &order);

	for (long y = 0; is_read && y < area.height; y++) {
		const uint32_t *row =
		        raw + area.width * (order.is_bottom_up ? area.height - 1 - y : y);

		for (long x = 0; x < area.width; x++, rgba += sizeof *raw)
			memcpy(rgba, &(uint32_t){ compat_pixel_to_rgba(row[x], order) },
			       sizeof *raw);
	}
	free(raw);
	return is_read;
}

static void
reply_if_seen(struct frames *frames)
{
	if (frames->watch != SEEN || !frames->reply_when_seen)
		return;
	frames->reply_when_seen = false;
	probe_reply(frames->probe, "%" PRId64,
	            (int64_t)frames->seen_at.tv_sec * 1000000000 + frames->seen_at.tv_nsec);
}

/*
 * Writes the frame's time in milliseconds, its width and its height as doubles, and then its
 * pixels.
 */
static void
record_frame(struct frames *frames)
{
	struct weston_output *output = frames->output;
	struct weston_geometry area = { 0, 0, output->current_mode->width,
		                        output->current_mode->height };
	double header[] = { output->frame_time.tv_sec * 1e3 + output->frame_time.tv_nsec / 1e6,
		            area.width, area.height };
	size_t size = (size_t)area.width * area.height * 4;
	uint8_t *pixels = allocate(size);

	read_rgba(output, area, pixels);
	fwrite(header, sizeof header, 1, frames->recording);
	fwrite(pixels, size, 1, frames->recording);
	free(pixels);
}

static void
stop_recording(struct frames *frames)
{
	if (frames->recording)
		fclose(frames->recording);
	frames->recording = NULL;
}

static void
handle_frame_rendered(struct wl_listener *listener, void *data)
{
	struct frames *frames = wl_container_of(listener, frames, frame_rendered);
	uint8_t rgba[4];

	frames->composed_count++;
	if (frames->recording)
		record_frame(frames);
	if (frames->watch == WATCHING && read_rgba(frames->output, frames->watched_pixel, rgba) &&
	    (unsigned)(rgba[0] << 16 | rgba[1] << 8 | rgba[2]) == frames->watched_colour) {
		clock_gettime(CLOCK_MONOTONIC, &frames->seen_at);
		frames->watch = SEEN;
		reply_if_seen(frames);
	}
	if (frames->frames_to_wait == 0)
		return;
	if (--frames->frames_to_wait == 0)
		probe_reply(frames->probe, "ok");
	else
		wl_event_source_timer_update(frames->repaint_timer, 1);
}

/* A repaint that is asked for during a repaint is lost, hence the timer. */
static int
handle_repaint_timer(void *data)
{
	struct frames *frames = data;

	weston_compositor_schedule_repaint(frames->probe->compositor);
	return 0;
}

static void
count_buffers(void *data, enum wl_protocol_logger_type direction,
              const struct wl_protocol_logger_message *message)
{
	struct frames *frames = data;

	if (direction != WL_PROTOCOL_LOGGER_REQUEST ||
	    strcmp(message->message->name, "attach") != 0 || !message->arguments[0].o)
		return;
	if (surface_is_check_window(wl_resource_get_user_data(message->resource)))
		frames->check_count++;
	else
		frames->buffer_count++;
}

static int
never_start_repaint_loop(struct weston_output *output)
{
	return 0;
}

bool
frames_run(struct frames *frames, const char *command)
{
	if (strcmp(command, "counts") == 0) {
		probe_reply(frames->probe, "%" PRIu64 " %" PRIu64, frames->composed_count,
		            frames->buffer_count);
	} else if (strcmp(command, "checks") == 0) {
		probe_reply(frames->probe, "%" PRIu64, frames->check_count);
	} else if (strcmp(command, "stall") == 0) {
		/* Weston waits for the display for good, as after a page flip that is lost. */
		frames->output->start_repaint_loop = never_start_repaint_loop;
		probe_reply(frames->probe, "ok");
	} else if (sscanf(command, "frames %d", &frames->frames_to_wait) == 1) {
		weston_compositor_schedule_repaint(frames->probe->compositor);
	} else if (strncmp(command, "record ", 7) == 0) {
		stop_recording(frames);
		frames->recording = fopen(command + 7, "we");
		probe_reply(frames->probe, frames->recording ? "ok" : "error: cannot write there");
	} else if (strcmp(command, "stop") == 0) {
		stop_recording(frames);
		probe_reply(frames->probe, "ok");
	} else if (sscanf(command, "watch %d %d %x", &frames->watched_pixel.x,
	                  &frames->watched_pixel.y, &frames->watched_colour) == 3) {
		frames->watch = WATCHING;
		probe_reply(frames->probe, "ok");
	} else if (strcmp(command, "seen") == 0) {
		frames->reply_when_seen = true;
		reply_if_seen(frames);
	} else {
		return false;
	}
	return true;
}

static void
follow_output(struct frames *frames)
{
	if (frames->output)
		wl_list_remove(&frames->frame_rendered.link);
	frames->output = probe_get_output(frames->probe);
	if (frames->output)
		listen_to(&frames->output->frame_signal, &frames->frame_rendered,
		          handle_frame_rendered);
}

static void
handle_output_created(struct wl_listener *listener, void *data)
{
	follow_output(wl_container_of(listener, (struct frames *)NULL, output_created));
}

static void
handle_output_destroyed(struct wl_listener *listener, void *data)
{
	follow_output(wl_container_of(listener, (struct frames *)NULL, output_destroyed));
}

struct frames *
frames_create(struct probe *probe)
{
	struct weston_compositor *compositor = probe->compositor;
	struct frames *frames = allocate(sizeof *frames);
	/* No command can come before the first frame. */
	const char *recording = getenv("MULLION_PROBE_RECORDING");

	frames->recording = recording ? fopen(recording, "we") : NULL;
	frames->probe = probe;
	frames->watched_pixel = (struct weston_geometry){ 0, 0, 1, 1 };
	frames->logger =
	        wl_display_add_protocol_logger(compositor->wl_display, count_buffers, frames);
	frames->repaint_timer = wl_event_loop_add_timer(
	        wl_display_get_event_loop(compositor->wl_display), handle_repaint_timer, frames);
	listen_to(&compositor->output_created_signal, &frames->output_created,
	          handle_output_created);
	listen_to(&compositor->output_destroyed_signal, &frames->output_destroyed,
	          handle_output_destroyed);
	follow_output(frames);
	return frames;
}

void
frames_destroy(struct frames *frames)
{
	stop_recording(frames);
	if (frames->output)
		wl_list_remove(&frames->frame_rendered.link);
	wl_list_remove(&frames->output_created.link);
	wl_list_remove(&frames->output_destroyed.link);
	wl_event_source_remove(frames->repaint_timer);
	wl_protocol_logger_destroy(frames->logger);
	free(frames);
}
