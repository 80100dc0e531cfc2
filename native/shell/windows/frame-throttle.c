#include "windows/frame-throttle.h"

#include "clients/toplevel.h"
#include "output/power.h"
#include "output/screen.h"
#include "splash/last-frame.h"
#include "windows/occlusion.h"
#include "windows/stack.h"
#include "windows/window.h"

#define FRAME_MS 16
/* This interval applies while a commit waits for windows to draw, or a window is still blank. */
#define FAST_FRAME_MS 2

struct frame_throttle {
	struct shell *shell;
	struct wl_event_source *timer;
	/* This is the delay that the timer was set to, or 0. */
	int armed_ms;

	bool is_holding;
	struct wl_event_source *hold_timeout;
	/* The output is NULL unless a hold waits for a frame without planes. */
	struct weston_output *leaving_planes;
	struct wl_listener compositor_woke, frame_done, screen_changed;
};

void
frame_throttle_complete_callbacks(struct shell *shell, struct wl_list *callbacks)
{
	struct wl_resource *callback, *next;
	struct timespec now;

	clock_gettime(shell->compositor->presentation_clock, &now);
	wl_resource_for_each_safe (callback, next, callbacks) {
		wl_callback_send_done(callback,
		                      (uint32_t)now.tv_sec * 1000 + now.tv_nsec / 1000000);
		wl_resource_destroy(callback);
	}
}

static void
complete_view_callbacks(struct shell *shell, struct weston_view *view)
{
	struct weston_view *child;
	struct wl_list callbacks;

	wl_list_init(&callbacks);
	compat_surface_take_frame_callbacks(view->surface, &callbacks);
	frame_throttle_complete_callbacks(shell, &callbacks);
	wl_list_for_each (child, &view->geometry.child_list, geometry.parent_link)
		complete_view_callbacks(shell, child);
}

static bool
is_repainted(const struct frame_throttle *throttle, const struct window *window)
{
	return !throttle->is_holding && power_is_on(throttle->shell->power) &&
	       window->view->output_mask != 0;
}

/* Weston 14 sends an occluded surface no frame callback, and Chromium draws nothing without one. */
static bool
needs_timer(const struct frame_throttle *throttle, const struct window *window)
{
	return window->view &&
	       (window->alpha == 0 || throttle->shell->splash || !is_repainted(throttle, window) ||
	        (throttle->shell->stack->is_preparing && occlusion_is_hidden(window)));
}

static int
handle_timer(void *data)
{
	struct frame_throttle *throttle = data;
	struct window *window;

	throttle->armed_ms = 0;
	wl_list_for_each (window, &throttle->shell->stack->windows, link) {
		if (!needs_timer(throttle, window))
			continue;
		occlusion_release_callbacks(window);
		/* From Weston 15 on, the commit of a surface that cannot be seen starts no repaint.
		 */
		if (compat_surface_has_frame_callbacks(window->view->surface))
			compat_surface_release_old_buffer(window->view->surface);
		complete_view_callbacks(throttle->shell, window->view);
	}
	return 0;
}

static void
arm(struct frame_throttle *throttle, bool is_urgent)
{
	int delay = is_urgent || throttle->shell->stack->is_preparing ? FAST_FRAME_MS : FRAME_MS;

	if (throttle->armed_ms != 0 && throttle->armed_ms <= delay)
		return;
	throttle->armed_ms = delay;
	wl_event_source_timer_update(throttle->timer, delay);
}

void
frame_throttle_schedule(struct frame_throttle *throttle)
{
	arm(throttle, false);
}

void
frame_throttle_schedule_window(struct frame_throttle *throttle, const struct window *window)
{
	if (needs_timer(throttle, window))
		arm(throttle, window->blank_timer);
}

static void
start_holding(struct frame_throttle *throttle)
{
	throttle->is_holding = compat_is_composing(throttle->shell->compositor);
	if (throttle->is_holding)
		compat_pause_composing(throttle->shell->compositor);
}

void
frame_throttle_hold_screen(struct frame_throttle *throttle, uint32_t milliseconds)
{
	struct shell *shell = throttle->shell;
	struct weston_output *output = shell->screen->output;

	if (throttle->is_holding || throttle->leaving_planes ||
	    !compat_is_composing(shell->compositor) || !power_is_on(shell->power))
		return;
	if (!shell->screen->has_composed && !compat_can_pause_before_first_frame(shell->compositor))
		return;
	wl_event_source_timer_update(throttle->hold_timeout, milliseconds);
	if (!output || !compat_output_may_use_planes(output)) {
		start_holding(throttle);
		return;
	}
	/* A plane holds its buffer until the next frame, and Chromium waits for that buffer. */
	throttle->leaving_planes = output;
	compat_output_disable_planes(output);
	weston_compositor_damage_all(shell->compositor);
	screen_request_frame(shell->screen);
}

bool
frame_throttle_is_leaving_planes(const struct frame_throttle *throttle)
{
	return throttle->leaving_planes != NULL;
}

static void
stop_leaving_planes(struct frame_throttle *throttle)
{
	if (!throttle->leaving_planes)
		return;
	compat_output_enable_planes(throttle->leaving_planes);
	throttle->leaving_planes = NULL;
	wl_signal_emit(&throttle->shell->events.planes_left, NULL);
}

static void
handle_frame_done(struct wl_listener *listener, void *data)
{
	struct frame_throttle *throttle = wl_container_of(listener, throttle, frame_done);

	if (throttle->leaving_planes)
		start_holding(throttle);
	stop_leaving_planes(throttle);
}

static void
handle_screen_changed(struct wl_listener *listener, void *data)
{
	struct frame_throttle *throttle = wl_container_of(listener, throttle, screen_changed);

	if (throttle->leaving_planes != throttle->shell->screen->output)
		stop_leaving_planes(throttle);
}

bool
frame_throttle_hold_at_once(struct frame_throttle *throttle)
{
	stop_leaving_planes(throttle);
	wl_event_source_timer_update(throttle->hold_timeout, 0);
	if (!throttle->is_holding)
		start_holding(throttle);
	return throttle->is_holding;
}

void
frame_throttle_release_screen(struct frame_throttle *throttle)
{
	stop_leaving_planes(throttle);
	if (!throttle->is_holding || last_frame_is_held(throttle->shell->last_frame))
		return;
	throttle->is_holding = false;
	wl_event_source_timer_update(throttle->hold_timeout, 0);
	compat_resume_composing(throttle->shell->compositor);
}

static int
handle_hold_timeout(void *data)
{
	frame_throttle_release_screen(data);
	return 0;
}

/* Any input wakes Weston, which must not end the hold. */
static void
handle_compositor_woke(struct wl_listener *listener, void *data)
{
	struct frame_throttle *throttle = wl_container_of(listener, throttle, compositor_woke);

	if (throttle->is_holding)
		compat_pause_composing(throttle->shell->compositor);
}

struct frame_throttle *
frame_throttle_create(struct shell *shell)
{
	struct frame_throttle *throttle = allocate(sizeof *throttle);

	throttle->shell = shell;
	throttle->timer = shell_add_timer(shell, handle_timer, throttle);
	throttle->hold_timeout = shell_add_timer(shell, handle_hold_timeout, throttle);
	listen_to(&shell->compositor->wake_signal, &throttle->compositor_woke,
	          handle_compositor_woke);
	listen_to(&shell->screen->frame_done, &throttle->frame_done, handle_frame_done);
	listen_to(&shell->screen->changed, &throttle->screen_changed, handle_screen_changed);
	return throttle;
}

void
frame_throttle_destroy(struct frame_throttle *throttle)
{
	wl_list_remove(&throttle->compositor_woke.link);
	wl_list_remove(&throttle->frame_done.link);
	wl_list_remove(&throttle->screen_changed.link);
	wl_event_source_remove(throttle->hold_timeout);
	wl_event_source_remove(throttle->timer);
	free(throttle);
}
