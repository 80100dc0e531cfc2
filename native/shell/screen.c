#include "screen.h"

/* An output on a console that is switched away composes nothing; calls must still be answered. */
#define FRAME_TIMEOUT_MS 1000

static int
settle(void *data)
{
	struct screen *screen = data;

	if (screen->unsettled) {
		screen->unsettled = false;
		wl_event_source_timer_update(screen->frame_timeout, 0);
	}
	wl_signal_emit(&screen->settled, screen);
	return 0;
}

/* Weston runs animations after each repaint; frame_signal skips frames that only planes show. */
static void
handle_frame(struct weston_animation *hook, struct weston_output *output,
             const struct timespec *time)
{
	struct screen *screen = wl_container_of(hook, screen, frame_hook);

	settle(screen);
}

void
screen_unsettle(struct screen *screen)
{
	if (!screen->output || screen->unsettled)
		return;
	screen->unsettled = true;
	wl_event_source_timer_update(screen->frame_timeout, FRAME_TIMEOUT_MS);
	weston_output_schedule_repaint(screen->output);
}

static void
cover_outputs(struct screen *screen)
{
	struct weston_compositor *compositor = screen->shell->compositor;
	struct weston_size size = { 1, 1 };
	struct weston_output *output;

	wl_list_for_each (output, &compositor->output_list, link) {
		pixman_box32_t *box = pixman_region32_extents(&output->region);

		size.width = box->x2 > size.width ? box->x2 : size.width;
		size.height = box->y2 > size.height ? box->y2 : size.height;
	}
	if (screen->background)
		compat_solid_destroy(screen->background);
	screen->background = compat_solid_create(compositor, size, 0, true);
	compat_view_raise_in_layer(compat_solid_get_view(screen->background),
	                           &screen->background_layer);
}

static void
follow_outputs(struct screen *screen)
{
	struct wl_list *outputs = &screen->shell->compositor->output_list;
	struct weston_output *first =
	        wl_list_empty(outputs) ? NULL : wl_container_of(outputs->next, first, link);

	screen->output = first;
	screen->size = (struct weston_size){ first ? first->width : 0, first ? first->height : 0 };
	wl_list_remove(&screen->frame_hook.link);
	wl_list_init(&screen->frame_hook.link);
	if (first)
		wl_list_insert(&first->animation_list, &screen->frame_hook.link);
	cover_outputs(screen);
	screen_unsettle(screen);
	wl_signal_emit(&screen->changed, screen);
}

static void
handle_output_created(struct wl_listener *listener, void *data)
{
	follow_outputs(wl_container_of(listener, (struct screen *)NULL, output_created));
}

static void
handle_output_destroyed(struct wl_listener *listener, void *data)
{
	follow_outputs(wl_container_of(listener, (struct screen *)NULL, output_destroyed));
}

static void
handle_output_resized(struct wl_listener *listener, void *data)
{
	follow_outputs(wl_container_of(listener, (struct screen *)NULL, output_resized));
}

static void
handle_output_moved(struct wl_listener *listener, void *data)
{
	follow_outputs(wl_container_of(listener, (struct screen *)NULL, output_moved));
}

struct screen *
screen_create(struct shell *shell)
{
	struct weston_compositor *compositor = shell->compositor;
	struct screen *screen = allocate(sizeof *screen);

	screen->shell = shell;
	wl_signal_init(&screen->changed);
	wl_signal_init(&screen->settled);
	weston_layer_init(&screen->background_layer, compositor);
	compat_layer_set_position(&screen->background_layer, WESTON_LAYER_POSITION_BACKGROUND);
	screen->frame_hook.frame = handle_frame;
	wl_list_init(&screen->frame_hook.link);
	screen->frame_timeout = shell_add_timer(shell, settle, screen);
	listen_to(&compositor->output_created_signal, &screen->output_created,
	          handle_output_created);
	listen_to(&compositor->output_destroyed_signal, &screen->output_destroyed,
	          handle_output_destroyed);
	listen_to(&compositor->output_resized_signal, &screen->output_resized,
	          handle_output_resized);
	listen_to(&compositor->output_moved_signal, &screen->output_moved, handle_output_moved);
	follow_outputs(screen);
	return screen;
}

void
screen_destroy(struct screen *screen)
{
	wl_list_remove(&screen->output_created.link);
	wl_list_remove(&screen->output_destroyed.link);
	wl_list_remove(&screen->output_resized.link);
	wl_list_remove(&screen->output_moved.link);
	wl_list_remove(&screen->frame_hook.link);
	wl_event_source_remove(screen->frame_timeout);
	compat_solid_destroy(screen->background);
	weston_layer_fini(&screen->background_layer);
	free(screen);
}
