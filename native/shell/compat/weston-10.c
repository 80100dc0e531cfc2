/* Weston 10 has plain numbers for coordinates, and leaves more of a view's upkeep to the shell. */
#include "compat/private.h"

#include <libweston/backend-drm.h>
#include <stdlib.h>

/* libweston exports these without a header. */
void notify_motion(struct weston_seat *seat, const struct timespec *time,
                   struct weston_pointer_motion_event *event);
void notify_touch_normalized(struct weston_touch_device *device, const struct timespec *time,
                             int id, double x, double y,
                             const struct weston_point2d_device_normalized *normalized, int type);

void
inject_motion(struct weston_seat *seat, uint32_t mask, struct point point)
{
	struct timespec now = input_time();
	struct weston_pointer_motion_event event = {
		.mask = mask, .x = point.x, .y = point.y, .dx = point.x, .dy = point.y
	};

	notify_motion(seat, &now, &event);
}

void
compat_notify_touch(struct weston_touch_device *device, int id, struct point position, int type)
{
	struct timespec now = input_time();

	notify_touch_normalized(device, &now, id, position.x, position.y, NULL, type);
}

struct point
compat_pointer_get_position(struct weston_pointer *pointer)
{
	return (struct point){ wl_fixed_to_double(pointer->x), wl_fixed_to_double(pointer->y) };
}

void
compat_pointer_set_position(struct weston_pointer *pointer, struct point position)
{
	pointer->x = wl_fixed_from_double(position.x);
	pointer->y = wl_fixed_from_double(position.y);
}

void
compat_surface_map(struct weston_surface *surface)
{
	surface->is_mapped = true;
}

void
compat_view_set_position(struct weston_view *view, struct point position)
{
	weston_view_set_position(view, position.x, position.y);
	weston_view_update_transform(view);
}

void
compat_view_set_alpha(struct weston_view *view, float alpha)
{
	view->alpha = alpha;
	weston_view_geometry_dirty(view);
	weston_view_update_transform(view);
	weston_surface_damage(view->surface);
}

void
compat_view_raise_in_layer(struct weston_view *view, struct weston_layer *layer)
{
	weston_view_damage_below(view);
	weston_layer_entry_remove(&view->layer_link);
	weston_layer_entry_insert(&layer->view_list, &view->layer_link);
	view->is_mapped = true;
	weston_view_geometry_dirty(view);
	weston_view_update_transform(view);
	weston_surface_damage(view->surface);
}

struct point
compat_view_to_screen(struct weston_view *view, struct point position)
{
	float x, y;

	weston_view_update_transform(view);
	weston_view_to_global_float(view, position.x, position.y, &x, &y);
	return (struct point){ x, y };
}

void
compat_layer_set_position(struct weston_layer *layer, enum weston_layer_position position)
{
	weston_layer_set_position(layer, position);
}

/* In this version a solid is just its view. */
struct solid *
compat_solid_create(struct weston_compositor *compositor, struct weston_size size, uint32_t rgb,
                    bool takes_input)
{
	struct weston_surface *surface = weston_surface_create(compositor);
	struct weston_view *view = surface ? weston_view_create(surface) : NULL;

	if (!view)
		abort();
	weston_surface_set_color(surface, colour_channel(rgb, 16), colour_channel(rgb, 8),
	                         colour_channel(rgb, 0), 1);
	weston_surface_set_size(surface, size.width, size.height);
	pixman_region32_union_rect(&surface->opaque, &surface->opaque, 0, 0, size.width,
	                           size.height);
	if (!takes_input)
		pixman_region32_clear(&surface->input);
	compat_surface_map(surface);
	return (struct solid *)view;
}

struct weston_view *
compat_solid_get_view(struct solid *solid)
{
	return (struct weston_view *)solid;
}

void
compat_solid_destroy(struct solid *solid)
{
	weston_surface_destroy(compat_solid_get_view(solid)->surface);
}

void
compat_output_set_ready(struct weston_output *output)
{
	/* This version does not wait for the shell. */
}

bool
compat_can_pause_before_first_frame(struct weston_compositor *compositor)
{
	return !weston_drm_output_get_api(compositor);
}

void
compat_surface_release_old_buffer(struct weston_surface *surface)
{
	/* This version releases the old buffer at each commit. */
}

bool
compat_output_read(struct weston_output *output, struct weston_geometry area, uint32_t *pixels,
                   struct pixel_order *order)
{
	struct weston_compositor *compositor = output->compositor;

	order->is_bottom_up = compositor->capabilities & WESTON_CAP_CAPTURE_YFLIP;
	order->is_red_first = PIXMAN_FORMAT_TYPE(compositor->read_format) == PIXMAN_TYPE_ABGR;
	if (order->is_bottom_up)
		area.y = output->current_mode->height - area.y - area.height;
	return compositor->renderer->read_pixels(output, compositor->read_format, pixels, area.x,
	                                         area.y, area.width, area.height) >= 0;
}

/* All of the DRM backend's outputs have the same function. */
static void (*backend_assign_planes)(struct weston_output *output, void *repaint_data);

static void
assign_planes(struct weston_output *output, void *repaint_data)
{
	struct wl_array regions = hide_opaque_regions(output->compositor);

	backend_assign_planes(output, repaint_data);
	restore_opaque_regions(regions);
}

void
compat_output_keep_alpha_on_planes(struct weston_output *output)
{
	if (!backend_assign_planes)
		backend_assign_planes = output->assign_planes;
	if (output->assign_planes && output->assign_planes == backend_assign_planes)
		output->assign_planes = assign_planes;
}
