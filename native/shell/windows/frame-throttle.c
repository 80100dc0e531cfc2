#include "windows/frame-throttle.h"

#include "clients/toplevel.h"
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
	struct wl_listener compositor_woke;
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
	return !throttle->is_holding && window->view->output_mask != 0;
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
		if ((window->toplevel->program || !is_repainted(throttle, window)) &&
		    compat_surface_has_frame_callbacks(window->view->surface))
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

void
frame_throttle_hold_screen(struct frame_throttle *throttle, uint32_t milliseconds)
{
	struct weston_compositor *compositor = throttle->shell->compositor;

	if (throttle->is_holding || !compat_is_composing(compositor))
		return;
	throttle->is_holding = true;
	compat_pause_composing(compositor);
	wl_event_source_timer_update(throttle->hold_timeout, milliseconds);
}

void
frame_throttle_release_screen(struct frame_throttle *throttle)
{
	if (!throttle->is_holding)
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
	return throttle;
}

void
frame_throttle_destroy(struct frame_throttle *throttle)
{
	wl_list_remove(&throttle->compositor_woke.link);
	wl_event_source_remove(throttle->hold_timeout);
	wl_event_source_remove(throttle->timer);
	free(throttle);
}
