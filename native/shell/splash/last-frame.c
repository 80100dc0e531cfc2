#include "splash/last-frame.h"

#include "output/power.h"
#include "output/screen.h"
#include "windows/frame-throttle.h"

/* An old frame must not pass for a working box. A second crash does not extend this. */
#define MAX_HOLD_MS 30000

struct last_frame {
	struct shell *shell;
	bool is_held;
	struct wl_event_source *timeout;
	struct wl_listener screen_changed;
};

struct watch {
	struct last_frame *last_frame;
	struct wl_listener client_destroyed;
};

bool
last_frame_is_held(const struct last_frame *last_frame)
{
	return last_frame->is_held;
}

void
last_frame_hold(struct last_frame *last_frame)
{
	struct shell *shell = last_frame->shell;

	if (last_frame->is_held || shell->splash || !shell->screen->has_composed ||
	    !power_is_on(shell->power))
		return;
	last_frame->is_held = frame_throttle_hold_at_once(shell->frame_throttle);
	wl_event_source_timer_update(last_frame->timeout, MAX_HOLD_MS);
}

void
last_frame_release(struct last_frame *last_frame)
{
	struct shell *shell = last_frame->shell;

	if (!last_frame->is_held)
		return;
	last_frame->is_held = false;
	wl_event_source_timer_update(last_frame->timeout, 0);
	frame_throttle_release_screen(shell->frame_throttle);
	weston_compositor_damage_all(shell->compositor);
	screen_request_frame(shell->screen);
}

static int
handle_timeout(void *data)
{
	last_frame_release(data);
	return 0;
}

/* A new display, or a new mode, has no frame to keep. */
static void
handle_screen_changed(struct wl_listener *listener, void *data)
{
	struct last_frame *last_frame = wl_container_of(listener, last_frame, screen_changed);

	if (!last_frame->shell->screen->has_composed)
		last_frame_release(last_frame);
}

static void
handle_client_destroyed(struct wl_listener *listener, void *data)
{
	struct watch *watch = wl_container_of(listener, watch, client_destroyed);

	last_frame_hold(watch->last_frame);
	wl_list_remove(&listener->link);
	free(watch);
}

void
last_frame_watch(struct last_frame *last_frame, struct wl_client *client)
{
	struct watch *watch;

	if (wl_client_get_destroy_listener(client, handle_client_destroyed))
		return;
	watch = allocate(sizeof *watch);
	watch->last_frame = last_frame;
	watch->client_destroyed.notify = handle_client_destroyed;
	wl_client_add_destroy_listener(client, &watch->client_destroyed);
}

struct last_frame *
last_frame_create(struct shell *shell)
{
	struct last_frame *last_frame = allocate(sizeof *last_frame);

	last_frame->shell = shell;
	last_frame->timeout = shell_add_timer(shell, handle_timeout, last_frame);
	listen_to(&shell->screen->changed, &last_frame->screen_changed, handle_screen_changed);
	return last_frame;
}

void
last_frame_destroy(struct last_frame *last_frame)
{
	wl_list_remove(&last_frame->screen_changed.link);
	wl_event_source_remove(last_frame->timeout);
	free(last_frame);
}
