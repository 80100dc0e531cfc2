#include "output/capture.h"

#include <errno.h>
#include <pthread.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "output/frame-file.h"
#include "output/power.h"
#include "output/screen.h"
#include "splash/last-frame.h"

#define CAPTURE_TIMEOUT_MS 5000
/* A held frame cannot be read. A capture waits this long for the pages, and then ends the hold. */
#define LAST_FRAME_WAIT_MS 3000
/* Faulting in new memory costs more than the copy, so captures in a row share one buffer. */
#define KEEP_PIXELS_MS 1000

struct capture {
	struct shell *shell;
	struct wl_event_source *timer;
	struct wl_listener screen_changed;

	/* The file is NULL unless a capture is under way. */
	FILE *file;
	uint32_t serial;

	/* The output is NULL unless the capture waits for a frame. */
	struct weston_output *output;
	struct wl_listener frame_rendered;

	/* A separate thread writes the file, so that calls and frames need not wait. */
	bool is_writing;
	pthread_t writer;
	struct raw_frame frame;
	int write_error;
	int written_fd;
	struct wl_event_source *written;
};

static void
stop_waiting(struct capture *capture)
{
	if (!capture->output)
		return;
	compat_output_enable_planes(capture->output);
	wl_list_remove(&capture->frame_rendered.link);
	wl_event_source_timer_update(capture->timer, 0);
	capture->output = NULL;
}

static void
join_writer(struct capture *capture)
{
	eventfd_t count;

	if (!capture->is_writing)
		return;
	pthread_join(capture->writer, NULL);
	eventfd_read(capture->written_fd, &count);
	capture->is_writing = false;
}

void
capture_cancel(struct capture *capture)
{
	if (!capture->file)
		return;
	stop_waiting(capture);
	join_writer(capture);
	fclose(capture->file);
	capture->file = NULL;
	wl_event_source_timer_update(capture->timer, KEEP_PIXELS_MS);
}

static void
finish(struct capture *capture, const char *failure)
{
	struct capture_result result = { capture->serial, failure };

	capture_cancel(capture);
	wl_signal_emit(&capture->shell->events.capture_done, &result);
}

static void *
write_frame(void *data)
{
	struct capture *capture = data;

	capture->write_error = frame_file_write(capture->file, &capture->frame);
	eventfd_write(capture->written_fd, 1);
	return NULL;
}

static int
handle_written(int fd, uint32_t mask, void *data)
{
	struct capture *capture = data;

	if (!capture->is_writing)
		return 0;
	join_writer(capture);
	finish(capture, capture->write_error ? strerror(capture->write_error) : "");
	return 0;
}

static bool
prepare_frame(struct capture *capture, uint32_t number)
{
	struct screen *screen = capture->shell->screen;
	struct weston_mode *mode = screen->output->current_mode;
	uint32_t *pixels = reallocarray(capture->frame.pixels, (size_t)mode->width * mode->height,
	                                sizeof *pixels);

	if (!pixels)
		return false;
	capture->frame = (struct raw_frame){
		.pixels = pixels,
		.size = { mode->width, mode->height },
		.quarter_turns = screen->current.quarter_turns,
		.number = number,
	};
	return true;
}

static void
start_writing(struct capture *capture)
{
	int error = pthread_create(&capture->writer, NULL, write_frame, capture);

	capture->is_writing = error == 0;
	if (error)
		finish(capture, strerror(error));
}

static void
handle_frame_rendered(struct wl_listener *listener, void *data)
{
	struct capture *capture = wl_container_of(listener, capture, frame_rendered);
	struct raw_frame *frame = &capture->frame;
	struct weston_mode *mode = capture->output->current_mode;
	struct weston_geometry area = { 0, 0, mode->width, mode->height };

	/* The screen counts this frame only after the repaint. */
	if (!prepare_frame(capture, capture->shell->screen->frame_count + 1) ||
	    !compat_output_read(capture->output, area, frame->pixels, &frame->order)) {
		finish(capture, "the renderer could not read the frame");
		return;
	}
	stop_waiting(capture);
	start_writing(capture);
}

/* To compose a frame would light the screen. */
static void
capture_darkness(struct capture *capture)
{
	struct raw_frame *frame = &capture->frame;

	if (!prepare_frame(capture, capture->shell->screen->frame_count)) {
		finish(capture, strerror(ENOMEM));
		return;
	}
	memset(frame->pixels, 0,
	       (size_t)frame->size.width * frame->size.height * sizeof *frame->pixels);
	start_writing(capture);
}

static int
handle_timer(void *data)
{
	struct capture *capture = data;

	if (capture->output && last_frame_is_held(capture->shell->last_frame)) {
		last_frame_release(capture->shell->last_frame);
		wl_event_source_timer_update(capture->timer, CAPTURE_TIMEOUT_MS);
	} else if (capture->output) {
		finish(capture, "the screen is composing no frames");
	} else if (!capture->file) {
		free(capture->frame.pixels);
		capture->frame.pixels = NULL;
	}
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

	if (capture->file)
		return false;
	capture->serial = serial;
	capture->file = output ? fopen(path, "we") : NULL;
	if (!capture->file) {
		finish(capture, output ? strerror(errno) : "no screen is connected");
		return true;
	}
	if (!power_is_on(capture->shell->power)) {
		capture_darkness(capture);
		return true;
	}
	capture->output = output;
	listen_to(&output->frame_signal, &capture->frame_rendered, handle_frame_rendered);
	wl_event_source_timer_update(capture->timer, last_frame_is_held(capture->shell->last_frame)
	                                                     ? LAST_FRAME_WAIT_MS
	                                                     : CAPTURE_TIMEOUT_MS);
	/* What a hardware plane shows is not in the renderer's frame. */
	compat_output_disable_planes(output);
	weston_compositor_damage_all(capture->shell->compositor);
	return true;
}

struct capture *
capture_create(struct shell *shell)
{
	struct capture *capture = allocate(sizeof *capture);

	capture->shell = shell;
	capture->written_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	capture->written = wl_event_loop_add_fd(
	        wl_display_get_event_loop(shell->compositor->wl_display), capture->written_fd,
	        WL_EVENT_READABLE, handle_written, capture);
	if (!capture->written)
		abort();
	capture->timer = shell_add_timer(shell, handle_timer, capture);
	listen_to(&shell->screen->changed, &capture->screen_changed, handle_screen_changed);
	return capture;
}

void
capture_destroy(struct capture *capture)
{
	capture_cancel(capture);
	wl_list_remove(&capture->screen_changed.link);
	wl_event_source_remove(capture->timer);
	wl_event_source_remove(capture->written);
	close(capture->written_fd);
	free(capture->frame.pixels);
	free(capture);
}
