#include "cover.h"

#include "pacer.h"
#include "screen.h"
#include "stack.h"
#include "toplevel.h"
#include "window.h"

/* Not never, so that a page which waits for a frame gets on, and its picture stays recent. */
#define COVERED_FRAME_MS 500

struct cover {
	struct shell *shell;
	struct wl_event_source *timer;
	bool is_holding;
	struct wl_listener screen_settled;
};

void
cover_mark_opaque(struct window *window)
{
	/* Weston 10 would take the part that a mask cuts off to be opaque too. */
	bool is_opaque = window->is_opaque && window->pose.mask.width == 0;
	struct weston_geometry area = is_opaque ? window->content : (struct weston_geometry){ 0 };

	if (window->toplevel->program || !compat_surface_set_opaque(window->view->surface, area))
		return;
	weston_view_geometry_dirty(window->view);
	weston_view_update_transform(window->view);
	screen_unsettle(window->shell->screen);
}

bool
cover_hides(const struct window *window)
{
	struct wl_list *windows = &window->shell->stack->windows;
	pixman_region32_t seen;
	bool is_hidden;

	if (window->alpha == 0 || !pixman_region32_not_empty(&window->view->transform.boundingbox))
		return false;
	pixman_region32_init(&seen);
	pixman_region32_copy(&seen, &window->view->transform.boundingbox);
	for (struct wl_list *link = window->link.next; link != windows; link = link->next) {
		struct window *above = wl_container_of(link, above, link);

		if (above->view && above->alpha == 1)
			pixman_region32_subtract(&seen, &seen, &above->view->transform.opaque);
	}
	is_hidden = !pixman_region32_not_empty(&seen);
	pixman_region32_fini(&seen);
	return is_hidden;
}

void
cover_notice_frame(struct cover *cover, struct window *window)
{
	struct weston_surface *surface = window->view->surface;

	/* A commit that is being prepared may be waiting for it. */
	if (window->toplevel->program || !compat_surface_has_frame_callbacks(surface) ||
	    cover->shell->stack->is_preparing || !cover_hides(window))
		return;
	compat_surface_take_frame_callbacks(surface, &window->held_callbacks);
	if (!cover->is_holding)
		wl_event_source_timer_update(cover->timer, COVERED_FRAME_MS);
	cover->is_holding = true;
}

void
cover_release(struct window *window)
{
	if (wl_list_empty(&window->held_callbacks))
		return;
	compat_surface_release_old_buffer(window->view->surface);
	pacer_complete_callbacks(window->shell, &window->held_callbacks);
}

static int
handle_timer(void *data)
{
	struct cover *cover = data;
	struct window *window;

	cover->is_holding = false;
	wl_list_for_each (window, &cover->shell->stack->windows, link)
		cover_release(window);
	return 0;
}

static void
handle_screen_settled(struct wl_listener *listener, void *data)
{
	struct cover *cover = wl_container_of(listener, cover, screen_settled);
	struct window *window;

	wl_list_for_each (window, &cover->shell->stack->windows, link) {
		if (!wl_list_empty(&window->held_callbacks) && !cover_hides(window))
			cover_release(window);
		/* Weston 14 never answers one that was covered since its commit. */
		if (window->view)
			cover_notice_frame(cover, window);
	}
}

struct cover *
cover_create(struct shell *shell)
{
	struct cover *cover = allocate(sizeof *cover);

	cover->shell = shell;
	cover->timer = shell_add_timer(shell, handle_timer, cover);
	listen_to(&shell->screen->settled, &cover->screen_settled, handle_screen_settled);
	return cover;
}

void
cover_destroy(struct cover *cover)
{
	wl_list_remove(&cover->screen_settled.link);
	wl_event_source_remove(cover->timer);
	free(cover);
}
