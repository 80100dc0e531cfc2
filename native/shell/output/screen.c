#include "output/screen.h"

/* An output on a console that is switched away composes nothing; calls must still be answered. */
#define FRAME_TIMEOUT_MS 1000
#define DEFAULT_REFRESH_MS (1000.0 / 60)

/* Weston's transforms say how the display is rotated, which is opposite to the picture. */
static const uint32_t transforms[] = { WL_OUTPUT_TRANSFORM_NORMAL, WL_OUTPUT_TRANSFORM_270,
	                               WL_OUTPUT_TRANSFORM_180, WL_OUTPUT_TRANSFORM_90 };

static void
finish_frame(struct screen *screen, const struct timespec *time)
{
	if (screen->is_frame_pending) {
		screen->is_frame_pending = false;
		wl_event_source_timer_update(screen->frame_timeout, 0);
	}
	screen->frame_ms = time->tv_sec * 1e3 + time->tv_nsec / 1e6;
	wl_signal_emit(&screen->frame_done, screen);
}

static int
handle_frame_timeout(void *data)
{
	struct screen *screen = data;
	struct timespec now;

	clock_gettime(screen->shell->compositor->presentation_clock, &now);
	finish_frame(screen, &now);
	return 0;
}

/* Weston runs animations after each repaint; frame_signal skips frames that only planes show. */
static void
handle_frame(struct weston_animation *hook, struct weston_output *output,
             const struct timespec *time)
{
	struct screen *screen = wl_container_of(hook, screen, frame_hook);

	screen->frame_count++;
	screen->has_composed = true;
	finish_frame(screen, time);
}

void
screen_request_frame(struct screen *screen)
{
	bool composes = screen->output && !screen->is_asleep;

	if (screen->is_frame_pending)
		return;
	screen->is_frame_pending = true;
	wl_event_source_timer_update(screen->frame_timeout,
	                             composes ? FRAME_TIMEOUT_MS : screen->refresh_ms + 1);
	if (composes)
		weston_output_schedule_repaint(screen->output);
}

void
screen_set_asleep(struct screen *screen, bool is_asleep)
{
	screen->is_asleep = is_asleep;
	if (!screen->is_frame_pending)
		return;
	screen->is_frame_pending = false;
	screen_request_frame(screen);
}

static void
resize_background(struct screen *screen)
{
	struct weston_compositor *compositor = screen->shell->compositor;
	struct weston_size size = { 1, 1 };
	struct weston_output *output;

	wl_list_for_each (output, &compositor->output_list, link) {
		pixman_box32_t *box = pixman_region32_extents(&output->region);

		size.width = box->x2 > size.width ? box->x2 : size.width;
		size.height = box->y2 > size.height ? box->y2 : size.height;
	}
	screen->extent = size;
	if (screen->background)
		compat_solid_destroy(screen->background);
	screen->background = compat_solid_create(compositor, size, 0, true);
	compat_view_raise_in_layer(compat_solid_get_view(screen->background),
	                           &screen->background_layer);
	wl_list_for_each (output, &compositor->output_list, link)
		compat_output_set_ready(output);
}

static struct weston_size
rotate(struct weston_size size, unsigned quarter_turns)
{
	return quarter_turns % 2 ? (struct weston_size){ size.height, size.width } : size;
}

static void
take_output(struct screen *screen, struct weston_output *output)
{
	unsigned turns = screen->current.quarter_turns;
	uint32_t millihertz = output->current_mode->refresh;

	if (output->transform != transforms[turns]) {
		screen->is_rotating = true;
		weston_output_set_transform(output, transforms[turns]);
		screen->is_rotating = false;
	}
	screen->unrotated_size =
	        rotate((struct weston_size){ output->width, output->height }, turns);
	screen->refresh_ms = millihertz > 0 ? 1e6 / millihertz : DEFAULT_REFRESH_MS;
	compat_output_keep_alpha_on_planes(output);
	wl_list_insert(&output->animation_list, &screen->frame_hook.link);
	weston_compositor_damage_all(output->compositor);
}

static void
follow_outputs(struct screen *screen)
{
	struct wl_list *outputs = &screen->shell->compositor->output_list;
	struct weston_geometry viewport = screen->current.viewport;
	struct weston_output *output =
	        wl_list_empty(outputs) ? NULL : wl_container_of(outputs->next, output, link);

	if (output != screen->output) {
		screen->output = output;
		screen->first_mode = output ? output->current_mode : NULL;
		screen->has_composed = false;
	}
	wl_list_remove(&screen->frame_hook.link);
	wl_list_init(&screen->frame_hook.link);
	if (screen->output)
		take_output(screen, screen->output);
	screen->size = rotate(screen->unrotated_size, screen->current.quarter_turns);
	if (viewport.width <= 0 || viewport.height <= 0)
		viewport =
		        (struct weston_geometry){ 0, 0, screen->size.width, screen->size.height };
	screen->viewport = viewport;
	resize_background(screen);
	/* A frame that was requested from the previous output will not come. */
	screen->is_frame_pending = false;
	screen_request_frame(screen);
	wl_signal_emit(&screen->changed, screen);
}

void
screen_commit(struct screen *screen)
{
	struct screen_state old = screen->current, new = screen->pending;

	screen->current = new;
	if (old.quarter_turns != new.quarter_turns || !geometry_equals(old.viewport, new.viewport))
		follow_outputs(screen);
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
screen_create(struct shell *shell, struct weston_size size)
{
	struct weston_compositor *compositor = shell->compositor;
	struct screen *screen = allocate(sizeof *screen);

	screen->shell = shell;
	screen->unrotated_size = size;
	screen->refresh_ms = DEFAULT_REFRESH_MS;
	screen->current.magnification = screen->pending.magnification = 1;
	wl_signal_init(&screen->changed);
	wl_signal_init(&screen->frame_done);
	weston_layer_init(&screen->background_layer, compositor);
	compat_layer_set_position(&screen->background_layer, WESTON_LAYER_POSITION_BACKGROUND);
	screen->frame_hook.frame = handle_frame;
	wl_list_init(&screen->frame_hook.link);
	screen->frame_timeout = shell_add_timer(shell, handle_frame_timeout, screen);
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
