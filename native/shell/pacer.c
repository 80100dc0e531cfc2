#include "pacer.h"

#include "cover.h"
#include "stack.h"
#include "toplevel.h"
#include "window.h"

#define FRAME_MS 16
/* While a commit waits for what the windows draw, or a window for its first picture. */
#define HURRIED_FRAME_MS 2

struct pacer {
	struct shell *shell;
	struct wl_event_source *timer;
	/* What the timer was set to, or 0. */
	int armed_ms;

	bool is_holding;
	struct wl_event_source *hold_timeout;
	struct wl_listener compositor_woke;
};

void
pacer_complete_callbacks(struct shell *shell, struct wl_list *callbacks)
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
let_draw(struct shell *shell, struct weston_view *view)
{
	struct weston_view *child;
	struct wl_list callbacks;

	wl_list_init(&callbacks);
	compat_surface_take_frame_callbacks(view->surface, &callbacks);
	pacer_complete_callbacks(shell, &callbacks);
	wl_list_for_each (child, &view->geometry.child_list, geometry.parent_link)
		let_draw(shell, child);
}

static bool
is_repainted(const struct pacer *pacer, const struct window *window)
{
	return !pacer->is_holding && window->view->output_mask != 0;
}

/* Weston 14 gives a covered surface no frame callback, and Chromium draws nothing without one. */
static bool
needs_pacing(const struct pacer *pacer, const struct window *window)
{
	return window->view &&
	       (window->alpha == 0 || pacer->shell->splash || !is_repainted(pacer, window) ||
	        (pacer->shell->stack->is_preparing && cover_hides(window)));
}

static int
handle_timer(void *data)
{
	struct pacer *pacer = data;
	struct window *window;

	pacer->armed_ms = 0;
	wl_list_for_each (window, &pacer->shell->stack->windows, link) {
		if (!needs_pacing(pacer, window))
			continue;
		cover_release(window);
		if ((window->toplevel->program || !is_repainted(pacer, window)) &&
		    compat_surface_has_frame_callbacks(window->view->surface))
			compat_surface_release_old_buffer(window->view->surface);
		let_draw(pacer->shell, window->view);
	}
	return 0;
}

static void
arm(struct pacer *pacer, bool is_hurried)
{
	int delay = is_hurried || pacer->shell->stack->is_preparing ? HURRIED_FRAME_MS : FRAME_MS;

	if (pacer->armed_ms != 0 && pacer->armed_ms <= delay)
		return;
	pacer->armed_ms = delay;
	wl_event_source_timer_update(pacer->timer, delay);
}

void
pacer_schedule(struct pacer *pacer)
{
	arm(pacer, false);
}

void
pacer_notice(struct pacer *pacer, const struct window *window)
{
	if (needs_pacing(pacer, window))
		arm(pacer, window->blank_timer);
}

void
pacer_hold_screen(struct pacer *pacer, uint32_t milliseconds)
{
	struct weston_compositor *compositor = pacer->shell->compositor;

	if (pacer->is_holding || !compat_is_composing(compositor))
		return;
	pacer->is_holding = true;
	compat_pause_composing(compositor);
	wl_event_source_timer_update(pacer->hold_timeout, milliseconds);
}

void
pacer_release_screen(struct pacer *pacer)
{
	if (!pacer->is_holding)
		return;
	pacer->is_holding = false;
	wl_event_source_timer_update(pacer->hold_timeout, 0);
	compat_resume_composing(pacer->shell->compositor);
}

static int
handle_hold_timeout(void *data)
{
	pacer_release_screen(data);
	return 0;
}

/* Any input wakes Weston. */
static void
handle_compositor_woke(struct wl_listener *listener, void *data)
{
	struct pacer *pacer = wl_container_of(listener, pacer, compositor_woke);

	if (pacer->is_holding)
		compat_pause_composing(pacer->shell->compositor);
}

struct pacer *
pacer_create(struct shell *shell)
{
	struct pacer *pacer = allocate(sizeof *pacer);

	pacer->shell = shell;
	pacer->timer = shell_add_timer(shell, handle_timer, pacer);
	pacer->hold_timeout = shell_add_timer(shell, handle_hold_timeout, pacer);
	listen_to(&shell->compositor->wake_signal, &pacer->compositor_woke, handle_compositor_woke);
	return pacer;
}

void
pacer_destroy(struct pacer *pacer)
{
	wl_list_remove(&pacer->compositor_woke.link);
	wl_event_source_remove(pacer->hold_timeout);
	wl_event_source_remove(pacer->timer);
	free(pacer);
}
