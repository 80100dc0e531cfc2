#include "capture.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "control.h"
#include "screen.h"

#define CAPTURE_TIMEOUT_MS 5000

struct capture {
	struct shell *shell;
	struct wl_event_source *timeout;
	struct wl_listener screen_changed;

	/* Valid while output is not NULL. */
	struct weston_output *output;
	struct wl_listener frame_rendered;
	FILE *file;
	uint32_t serial;
};

void
capture_cancel(struct capture *capture)
{
	if (!capture->output)
		return;
	weston_output_disable_planes_decr(capture->output);
	wl_list_remove(&capture->frame_rendered.link);
	wl_event_source_timer_update(capture->timeout, 0);
	fclose(capture->file);
	capture->output = NULL;
}

static void
finish(struct capture *capture, const char *failure)
{
	capture_cancel(capture);
	control_send_done(capture->shell->control, capture->serial, failure);
}

/* Undoes the screen's rotation, a row of the result at a time. */
static bool
write_upright(FILE *file, const uint32_t *pixels, struct weston_size panel,
              const struct screen *screen)
{
	unsigned quarter_turns = screen->current.quarter_turns;
	long width = panel.width, count = width * panel.height;
	const struct {
		long first, across, down;
	} walks[] = {
		{ 0, 1, width },
		{ width - 1, width, -1 },
		{ count - 1, -1, -width },
		{ count - width, -width, 1 },
	}, walk = walks[quarter_turns];
	/* The screen counts this frame once it is out. */
	uint32_t header[] = { quarter_turns % 2 ? panel.height : panel.width,
		              quarter_turns % 2 ? panel.width : panel.height,
		              screen->frame_count + 1 };
	uint32_t *row = allocate(header[0] * sizeof *row);
	bool is_written = fwrite(header, sizeof header, 1, file) == 1;

	for (long y = 0; is_written && y < (long)header[1]; y++) {
		for (long x = 0; x < (long)header[0]; x++)
			row[x] = pixels[walk.first + x * walk.across + y * walk.down];
		is_written = fwrite(row, sizeof *row, header[0], file) == header[0];
	}
	free(row);
	return is_written && fflush(file) == 0;
}

static void
handle_frame_rendered(struct wl_listener *listener, void *data)
{
	struct capture *capture = wl_container_of(listener, capture, frame_rendered);
	struct weston_mode *mode = capture->output->current_mode;
	struct weston_geometry area = { 0, 0, mode->width, mode->height };
	uint32_t *pixels = malloc((size_t)area.width * area.height * sizeof *pixels);

	if (!pixels || !compat_output_read_rgba(capture->output, area, (uint8_t *)pixels))
		finish(capture, "the renderer could not read the frame");
	else if (!write_upright(capture->file, pixels,
	                        (struct weston_size){ area.width, area.height },
	                        capture->shell->screen))
		finish(capture, strerror(errno));
	else
		finish(capture, "");
	free(pixels);
}

static int
handle_timeout(void *data)
{
	finish(data, "the screen is composing no frames");
	return 0;
}

static void
handle_screen_changed(struct wl_listener *listener, void *data)
{
	struct capture *capture = wl_container_of(listener, capture, screen_changed);

	if (capture->output && capture->output != capture->shell->screen->output)
		finish(capture, "the screen was disconnected");
}

bool
capture_start(struct capture *capture, uint32_t serial, const char *path)
{
	struct weston_output *output = capture->shell->screen->output;

	if (capture->output)
		return false;
	capture->serial = serial;
	capture->file = output ? fopen(path, "we") : NULL;
	if (!capture->file) {
		finish(capture, output ? strerror(errno) : "no screen is connected");
		return true;
	}
	capture->output = output;
	listen_to(&output->frame_signal, &capture->frame_rendered, handle_frame_rendered);
	wl_event_source_timer_update(capture->timeout, CAPTURE_TIMEOUT_MS);
	/* What a hardware plane shows is not in the renderer's frame. */
	weston_output_disable_planes_incr(output);
	weston_compositor_damage_all(capture->shell->compositor);
	return true;
}

struct capture *
capture_create(struct shell *shell)
{
	struct capture *capture = allocate(sizeof *capture);

	capture->shell = shell;
	capture->timeout = shell_add_timer(shell, handle_timeout, capture);
	listen_to(&shell->screen->changed, &capture->screen_changed, handle_screen_changed);
	return capture;
}

void
capture_destroy(struct capture *capture)
{
	capture_cancel(capture);
	wl_list_remove(&capture->screen_changed.link);
	wl_event_source_remove(capture->timeout);
	free(capture);
}
