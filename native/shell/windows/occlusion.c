#include "windows/occlusion.h"

#include "clients/toplevel.h"
#include "output/screen.h"
#include "windows/frame-throttle.h"
#include "windows/stack.h"
#include "windows/window.h"

/* An occluded page still gets frames, so that it never hangs and its picture stays recent. */
#define OCCLUDED_FRAME_MS 500

struct occlusion {
	struct shell *shell;
	struct wl_event_source *timer;
	bool is_holding;
	struct wl_listener frame_done;
};

void
occlusion_update_opaque_region(struct window *window)
{
	/* Weston 10 would take the part that a mask cuts off to be opaque too. */
	bool is_opaque = window->is_opaque && window->transform.mask.width == 0;
	struct weston_geometry area = is_opaque ? window->content : (struct weston_geometry){ 0 };

	if (window->toplevel->program || !compat_surface_set_opaque(window->view->surface, area))
		return;
	weston_view_geometry_dirty(window->view);
	weston_view_update_transform(window->view);
	screen_request_frame(window->shell->screen);
}

bool
occlusion_is_hidden(const struct window *window)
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
occlusion_handle_frame(struct occlusion *occlusion, struct window *window)
{
	struct weston_surface *surface = window->view->surface;

	/* A commit that is being prepared may be waiting for this window. */
	if (window->toplevel->program || !compat_surface_has_frame_callbacks(surface) ||
	    occlusion->shell->stack->is_preparing || !occlusion_is_hidden(window))
		return;
	compat_surface_take_frame_callbacks(surface, &window->held_callbacks);
	if (!occlusion->is_holding)
		wl_event_source_timer_update(occlusion->timer, OCCLUDED_FRAME_MS);
	occlusion->is_holding = true;
}

void
occlusion_release_callbacks(struct window *window)
{
	if (wl_list_empty(&window->held_callbacks))
		return;
	compat_surface_release_old_buffer(window->view->surface);
	frame_throttle_complete_callbacks(window->shell, &window->held_callbacks);
}

static int
handle_timer(void *data)
{
	struct occlusion *occlusion = data;
	struct window *window;

	occlusion->is_holding = false;
	wl_list_for_each (window, &occlusion->shell->stack->windows, link)
		occlusion_release_callbacks(window);
	return 0;
}

static void
handle_frame_done(struct wl_listener *listener, void *data)
{
	struct occlusion *occlusion = wl_container_of(listener, occlusion, frame_done);
	struct window *window;

	wl_list_for_each (window, &occlusion->shell->stack->windows, link) {
		if (!wl_list_empty(&window->held_callbacks) && !occlusion_is_hidden(window))
			occlusion_release_callbacks(window);
		/* Weston 14 never answers a surface that became occluded after its commit. */
		if (window->view)
			occlusion_handle_frame(occlusion, window);
	}
}

struct occlusion *
occlusion_create(struct shell *shell)
{
	struct occlusion *occlusion = allocate(sizeof *occlusion);

	occlusion->shell = shell;
	occlusion->timer = shell_add_timer(shell, handle_timer, occlusion);
	listen_to(&shell->screen->frame_done, &occlusion->frame_done, handle_frame_done);
	return occlusion;
}

void
occlusion_destroy(struct occlusion *occlusion)
{
	wl_list_remove(&occlusion->frame_done.link);
	wl_event_source_remove(occlusion->timer);
	free(occlusion);
}
