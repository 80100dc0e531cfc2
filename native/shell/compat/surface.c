#include "compat/compat.h"

/* A version that has something to do here defines this again. */
__attribute__((weak)) void
compat_surface_handle_commit(struct weston_surface *surface)
{
}

/* The buffer itself is no proof, since Weston 10 releases it once it is composed. */
bool
compat_surface_has_content(const struct weston_surface *surface)
{
	return surface->width_from_buffer > 0;
}

const char *
compat_surface_get_buffer_type(const struct weston_surface *surface)
{
	struct weston_buffer *buffer = surface->buffer_ref.buffer;

	if (!buffer || !buffer->resource)
		return NULL;
	return wl_shm_buffer_get(buffer->resource) ? "shm" : "dmabuf";
}

bool
compat_surface_set_opaque(struct weston_surface *surface, struct weston_geometry area)
{
	pixman_region32_t region;
	bool has_changed;

	pixman_region32_init_rect(&region, area.x, area.y, area.width, area.height);
	pixman_region32_intersect_rect(&region, &region, 0, 0, surface->width, surface->height);
	/* To pixman, two empty regions can differ. */
	has_changed = pixman_region32_not_empty(&region)
	                      ? !pixman_region32_equal(&surface->opaque, &region)
	                      : pixman_region32_not_empty(&surface->opaque);
	/* Each commit copies the pending region to the current one. */
	pixman_region32_copy(&surface->pending.opaque, &region);
	pixman_region32_copy(&surface->opaque, &region);
	pixman_region32_fini(&region);
	return has_changed;
}

void
compat_surface_refuse_input(struct weston_surface *surface)
{
	pixman_region32_clear(&surface->pending.input);
	pixman_region32_clear(&surface->input);
}

bool
compat_surface_has_frame_callbacks(const struct weston_surface *surface)
{
	return !wl_list_empty(&surface->frame_callback_list);
}

void
compat_surface_take_frame_callbacks(struct weston_surface *surface, struct wl_list *callbacks)
{
	wl_list_insert_list(callbacks, &surface->frame_callback_list);
	wl_list_init(&surface->frame_callback_list);
}
