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
	struct weston_surface *surface = window->view->surface;
	struct weston_geometry content = window->content;
	pixman_region32_t wanted;

	if (window->toplevel->program)
		return;
	/* Weston 10 would take the part that a mask cuts off to be opaque too. */
	if (window->is_opaque && window->pose.mask.width == 0)
		pixman_region32_init_rect(&wanted, content.x, content.y, content.width,
		                          content.height);
	else
		pixman_region32_init(&wanted);
	pixman_region32_intersect_rect(&wanted, &wanted, 0, 0, surface->width, surface->height);
	/* Each commit copies this one. */
	pixman_region32_copy(&surface->pending.opaque, &wanted);
	if (pixman_region32_not_empty(&wanted) ? !pixman_region32_equal(&surface->opaque, &wanted)
	                                       : pixman_region32_not_empty(&surface->opaque)) {
		pixman_region32_copy(&surface->opaque, &wanted);
		weston_view_geometry_dirty(window->view);
		weston_view_update_transform(window->view);
		screen_unsettle(window->shell->screen);
	}
	pixman_region32_fini(&wanted);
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
	struct wl_list *callbacks = &window->view->surface->frame_callback_list;

	/* A commit that is being prepared may be waiting for it. */
	if (window->toplevel->program || wl_list_empty(callbacks) ||
	    cover->shell->stack->is_preparing || !cover_hides(window))
		return;
	wl_list_insert_list(&window->held_callbacks, callbacks);
	wl_list_init(callbacks);
	if (!cover->is_holding)
		wl_event_source_timer_update(cover->timer, COVERED_FRAME_MS);
	cover->is_holding = true;
}

void
cover_release(struct window *window)
{
	if (wl_list_empty(&window->held_callbacks))
		return;
	compat_view_release_old_buffer(window->view);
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
