/*
 * A screen goes off in two steps: Weston composes one black frame, and then stops composing. So a
 * display that keeps its last frame is black, and none shows an old picture as it comes back.
 */
#include "output/power.h"

#include "output/screen.h"
#include "windows/frame-throttle.h"

#define STEP_MS 4

struct power {
	struct shell *shell;
	struct power_state current, pending;
	struct weston_layer layer;
	/* The cover is NULL while the screen is on and not dimmed. */
	struct solid *cover;
	/* This is the number of the last frame from before the cover. */
	uint32_t last_frame;
	struct wl_event_source *sleep_timer;
	struct wl_listener compositor_woke, frame_done, screen_changed;
};

bool
power_is_on(const struct power *power)
{
	return power->current.level == POWER_ON;
}

static void
lay_cover(struct power *power)
{
	struct shell *shell = power->shell;
	float alpha = power_is_on(power) ? power->current.dimming : 1;

	if (!power->cover && alpha == 0)
		return;
	if (power->cover)
		compat_solid_destroy(power->cover);
	power->cover = NULL;
	if (alpha > 0) {
		power->cover =
		        compat_solid_create(shell->compositor, shell->screen->extent, 0, false);
		compat_view_set_alpha(compat_solid_get_view(power->cover), alpha);
		compat_view_raise_in_layer(compat_solid_get_view(power->cover), &power->layer);
	}
	weston_compositor_damage_all(shell->compositor);
	screen_request_frame(shell->screen);
}

/* Weston 16 aborts if it is put to sleep while a frame is on its way, so it pauses until then. */
static void
stop_composing(struct power *power)
{
	struct weston_compositor *compositor = power->shell->compositor;
	struct weston_output *output = power->shell->screen->output;

	compat_pause_composing(compositor);
	if (power->current.level != POWER_DOWN || !output || !compat_output_is_display(output))
		return;
	if (compat_output_is_at_rest(output))
		weston_compositor_sleep(compositor);
	else
		wl_event_source_timer_update(power->sleep_timer, STEP_MS);
}

/* Has Weston compose again: for good if the screen is on, and else for one frame. */
static void
wake(struct power *power)
{
	struct shell *shell = power->shell;

	wl_event_source_timer_update(power->sleep_timer, 0);
	power->last_frame = shell->screen->frame_count;
	if (!shell->screen->is_asleep)
		return;
	screen_set_asleep(shell->screen, false);
	compat_resume_composing(shell->compositor);
}

static int
handle_sleep_timer(void *data)
{
	struct power *power = data;

	stop_composing(power);
	screen_set_asleep(power->shell->screen, true);
	frame_throttle_schedule(power->shell->frame_throttle);
	return 0;
}

/* The timer lets the repaint end first, since the DRM backend would discard its frame. */
static void
handle_frame_done(struct wl_listener *listener, void *data)
{
	struct power *power = wl_container_of(listener, power, frame_done);
	struct screen *screen = power->shell->screen;

	if (!power_is_on(power) && !screen->is_asleep && screen->frame_count != power->last_frame)
		wl_event_source_timer_update(power->sleep_timer, 1);
}

/* Any input wakes Weston, but only the browser decides whether that turns the screen on. */
static void
handle_compositor_woke(struct wl_listener *listener, void *data)
{
	struct power *power = wl_container_of(listener, power, compositor_woke);

	if (power->shell->screen->is_asleep)
		stop_composing(power);
}

/* A new display, or a new mode, needs a frame before it can be turned off. */
static void
handle_screen_changed(struct wl_listener *listener, void *data)
{
	struct power *power = wl_container_of(listener, power, screen_changed);
	struct screen *screen = power->shell->screen;

	if (screen->output && !screen->has_composed)
		wake(power);
	lay_cover(power);
}

void
power_set_pending(struct power *power, struct power_state state)
{
	power->pending = state;
}

void
power_commit(struct power *power)
{
	struct power_state old = power->current, new = power->pending;

	power->current = new;
	if (old.level != new.level)
		wake(power);
	if (old.level != new.level || old.dimming != new.dimming)
		lay_cover(power);
}

struct power *
power_create(struct shell *shell)
{
	struct power *power = allocate(sizeof *power);

	power->shell = shell;
	weston_layer_init(&power->layer, shell->compositor);
	compat_layer_set_position(&power->layer, WESTON_LAYER_POSITION_FADE);
	power->sleep_timer = shell_add_timer(shell, handle_sleep_timer, power);
	listen_to(&shell->compositor->wake_signal, &power->compositor_woke, handle_compositor_woke);
	listen_to(&shell->screen->frame_done, &power->frame_done, handle_frame_done);
	listen_to(&shell->screen->changed, &power->screen_changed, handle_screen_changed);
	return power;
}

void
power_destroy(struct power *power)
{
	wl_list_remove(&power->compositor_woke.link);
	wl_list_remove(&power->frame_done.link);
	wl_list_remove(&power->screen_changed.link);
	wl_event_source_remove(power->sleep_timer);
	if (power->cover)
		compat_solid_destroy(power->cover);
	weston_layer_fini(&power->layer);
	free(power);
}
