/*
 * Before version 16, the DRM backend imports a buffer without its alpha if the view is opaque at
 * that moment, and keeps the import for as long as the buffer lives. A hole that is drawn in that
 * buffer later would be black on a plane. So until a buffer is imported, its view has no opaque
 * region while the backend assigns planes.
 */
#include "compat/private.h"

#include <string.h>

#include "util.h"

static bool
has_gpu_buffer(const struct weston_view *view)
{
	const char *type = compat_surface_get_buffer_type(view->surface);

	return type && strcmp(type, "shm") != 0;
}

bool
compat_output_may_use_planes(struct weston_output *output)
{
	struct weston_view *view;

	if (!output->assign_planes)
		return false;
	wl_list_for_each (view, &output->compositor->view_list, link) {
		if (has_gpu_buffer(view))
			return true;
	}
	return false;
}

struct hidden_region {
	pixman_region32_t *place, value;
};

struct wl_array
hide_opaque_regions(struct weston_compositor *compositor)
{
	struct wl_array regions;
	struct hidden_region *hidden;
	struct weston_view *view;

	wl_array_init(&regions);
	wl_list_for_each (view, &compositor->view_list, link) {
		if (!has_gpu_buffer(view) || view->surface->buffer_ref.buffer->backend_private)
			continue;
		hidden = or_abort(wl_array_add(&regions, sizeof *hidden));
		*hidden = (struct hidden_region){ &view->transform.opaque, view->transform.opaque };
		pixman_region32_init(hidden->place);
	}
	return regions;
}

void
restore_opaque_regions(struct wl_array regions)
{
	struct hidden_region *hidden;

	wl_array_for_each (hidden, &regions) {
		pixman_region32_fini(hidden->place);
		*hidden->place = hidden->value;
	}
	wl_array_release(&regions);
}
