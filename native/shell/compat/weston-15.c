/* Weston 15 composes nothing for an output until the shell is ready. */
#include "compat/private.h"

#include <libweston/windowed-output-api.h>

/* These are the first members of two structs that are private to libweston. */
struct weston_paint_node {
	struct wl_list surface_link;
	struct weston_surface *surface;
};

struct weston_renderer {
	void *read_pixels, *repaint_output, *resize_output, *flush_damage;
	void (*attach)(struct weston_paint_node *node);
};

bool
gl_reads_bottom_up(struct weston_compositor *compositor)
{
	/* With no window to draw in, the GL renderer does not flip, whatever it announces. */
	return !weston_windowed_output_get_api(compositor, WESTON_WINDOWED_OUTPUT_HEADLESS);
}

void
compat_output_set_ready(struct weston_output *output)
{
	weston_output_set_ready(output);
}

void
compat_surface_release_old_buffer(struct weston_surface *surface)
{
	/* A view that is unmapped, or on no output, has no paint node of its own. */
	struct weston_paint_node node = { .surface = surface };

	surface->compositor->renderer->attach(&node);
}

/* Weston 15 aborts when a surface with no view yet gets a subsurface, as waylandsink's does. */
void
compat_surface_handle_commit(struct weston_surface *surface)
{
	if (wl_list_empty(&surface->views) && !wl_list_empty(&surface->subsurface_list_pending))
		surface->compositor->view_list_needs_rebuild = true;
}
