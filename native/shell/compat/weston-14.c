/* Weston 14's renderers take a surface's buffer only as they compose it. */
#include "compat/private.h"

#include <libweston/windowed-output-api.h>

/* These are the first members of two structs that are private to libweston. */
struct weston_paint_node {
	struct wl_list surface_link;
	struct weston_surface *surface;
	/* This is larger than the remaining members, of which attach reads one flag. */
	char others[1024];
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
	/* This version does not wait for the shell. */
}

void
compat_surface_release_old_buffer(struct weston_surface *surface)
{
	/* A view that is unmapped, or on no output, has no paint node of its own. */
	struct weston_paint_node node = { .surface = surface };

	surface->compositor->renderer->attach(&node);
}
