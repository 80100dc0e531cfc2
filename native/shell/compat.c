#include "compat.h"

#include <libweston/windowed-output-api.h>
#include <stdlib.h>

static float
channel(uint32_t rgb, int shift)
{
	return (rgb >> shift & 0xff) / 255.0f;
}

#if WESTON_VERSION_MAJOR == 10

#include <libweston/backend-drm.h>

void notify_touch_normalized(struct weston_touch_device *device, const struct timespec *time,
                             int id, double x, double y,
                             const struct weston_point2d_device_normalized *normalized, int type);

bool
compat_can_hold_first_frame(struct weston_compositor *compositor)
{
	return !weston_drm_output_get_api(compositor);
}

struct weston_pointer_motion_event
compat_motion_to(struct point position)
{
	return (struct weston_pointer_motion_event){
		.mask = WESTON_POINTER_MOTION_ABS,
		.x = position.x,
		.y = position.y,
	};
}

struct weston_pointer_motion_event
compat_mouse_motion_by(struct point offset)
{
	return (struct weston_pointer_motion_event){
		.mask = WESTON_POINTER_MOTION_REL | WESTON_POINTER_MOTION_REL_UNACCEL,
		.dx = offset.x,
		.dy = offset.y,
	};
}

void
compat_notify_touch(struct weston_touch_device *device, const struct timespec *time, int id,
                    struct point position, int type)
{
	notify_touch_normalized(device, time, id, position.x, position.y, NULL, type);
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

void
compat_view_release_old_buffer(struct weston_view *view)
{
	/* This version does so at each commit. */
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

/* Here a solid is just its view. */
struct solid *
compat_solid_create(struct weston_compositor *compositor, struct weston_size size, uint32_t rgb,
                    bool takes_input)
{
	struct weston_surface *surface = weston_surface_create(compositor);
	struct weston_view *view = surface ? weston_view_create(surface) : NULL;

	if (!view)
		abort();
	weston_surface_set_color(surface, channel(rgb, 16), channel(rgb, 8), channel(rgb, 0), 1);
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

static bool
reads_bottom_up(struct weston_compositor *compositor)
{
	return compositor->capabilities & WESTON_CAP_CAPTURE_YFLIP;
}

static bool
reads_red_first(struct weston_compositor *compositor)
{
	return PIXMAN_FORMAT_TYPE(compositor->read_format) == PIXMAN_TYPE_ABGR;
}

#else

#include <libweston/shell-utils.h>

void notify_touch_normalized(struct weston_touch_device *device, const struct timespec *time,
                             int id, const struct weston_coord_global *position,
                             const struct weston_point2d_device_normalized *normalized, int type);
const struct pixel_format_info *pixel_format_get_info_by_pixman(pixman_format_code_t format);

/* The first members of two structs that are private to libweston. */
struct weston_paint_node {
	struct wl_list surface_link;
	struct weston_surface *surface;
	/* More than the rest of it, of which attach reads one flag. */
	char others[1024];
};

struct weston_renderer {
	int (*read_pixels)(struct weston_output *output, const struct pixel_format_info *format,
	                   void *pixels, uint32_t x, uint32_t y, uint32_t width, uint32_t height);
	void (*repaint_output)(void);
	void (*resize_output)(void);
	void (*flush_damage)(void);
	void (*attach)(struct weston_paint_node *node);
};

static struct weston_coord_global
to_global(struct point position)
{
	return (struct weston_coord_global){ .c = weston_coord(position.x, position.y) };
}

bool
compat_can_hold_first_frame(struct weston_compositor *compositor)
{
	return true;
}

struct weston_pointer_motion_event
compat_motion_to(struct point position)
{
	return (struct weston_pointer_motion_event){
		.mask = WESTON_POINTER_MOTION_ABS,
		.abs = to_global(position),
	};
}

struct weston_pointer_motion_event
compat_mouse_motion_by(struct point offset)
{
	return (struct weston_pointer_motion_event){
		.mask = WESTON_POINTER_MOTION_REL | WESTON_POINTER_MOTION_REL_UNACCEL,
		.rel = weston_coord(offset.x, offset.y),
	};
}

void
compat_notify_touch(struct weston_touch_device *device, const struct timespec *time, int id,
                    struct point position, int type)
{
	struct weston_coord_global global = to_global(position);

	notify_touch_normalized(device, time, id, type == WL_TOUCH_UP ? NULL : &global, NULL, type);
}

struct point
compat_pointer_get_position(struct weston_pointer *pointer)
{
	return (struct point){ pointer->pos.c.x, pointer->pos.c.y };
}

void
compat_pointer_set_position(struct weston_pointer *pointer, struct point position)
{
	pointer->pos = to_global(position);
}

void
compat_surface_map(struct weston_surface *surface)
{
	weston_surface_map(surface);
}

void
compat_view_set_position(struct weston_view *view, struct point position)
{
	weston_view_set_position(view, to_global(position));
	weston_view_update_transform(view);
}

void
compat_view_set_alpha(struct weston_view *view, float alpha)
{
	weston_view_set_alpha(view, alpha);
}

void
compat_view_raise_in_layer(struct weston_view *view, struct weston_layer *layer)
{
	/* Weston repaints only what lies below the view's new place, and not below its old one. */
	if (view->layer_link.layer && view->layer_link.layer->position > layer->position)
		weston_compositor_damage_all(layer->compositor);
	weston_view_move_to_layer(view, &layer->view_list);
}

void
compat_view_release_old_buffer(struct weston_view *view)
{
	/* A view that is unmapped, or on no output, has no paint node of its own. */
	struct weston_paint_node node = { .surface = view->surface };

	view->surface->compositor->renderer->attach(&node);
}

struct point
compat_view_to_screen(struct weston_view *view, struct point position)
{
	struct weston_coord_global global;

	weston_view_update_transform(view);
	global = weston_coord_surface_to_global(
	        view, weston_coord_surface(position.x, position.y, view->surface));
	return (struct point){ global.c.x, global.c.y };
}

void
compat_layer_set_position(struct weston_layer *layer, enum weston_layer_position position)
{
	weston_layer_set_position(layer, position);
	layer->compositor->view_list_needs_rebuild = true;
}

/* Here a solid is a curtain. */
struct solid *
compat_solid_create(struct weston_compositor *compositor, struct weston_size size, uint32_t rgb,
                    bool takes_input)
{
	struct weston_curtain_params params = {
		.r = channel(rgb, 16),
		.g = channel(rgb, 8),
		.b = channel(rgb, 0),
		.a = 1,
		.width = size.width,
		.height = size.height,
		.capture_input = takes_input,
	};
	struct weston_curtain *curtain = weston_shell_utils_curtain_create(compositor, &params);

	if (!curtain)
		abort();
	return (struct solid *)curtain;
}

struct weston_view *
compat_solid_get_view(struct solid *solid)
{
	return ((struct weston_curtain *)solid)->view;
}

void
compat_solid_destroy(struct solid *solid)
{
	weston_shell_utils_curtain_destroy((struct weston_curtain *)solid);
}

static bool
reads_bottom_up(struct weston_compositor *compositor)
{
	/* With no window to draw in, the GL renderer does not flip, whatever it announces. */
	return (compositor->capabilities & WESTON_CAP_CAPTURE_YFLIP) &&
	       !weston_windowed_output_get_api(compositor, WESTON_WINDOWED_OUTPUT_HEADLESS);
}

static bool
reads_red_first(struct weston_compositor *compositor)
{
	return compositor->read_format == pixel_format_get_info_by_pixman(PIXMAN_a8b8g8r8);
}

#endif

bool
compat_output_read(struct weston_output *output, struct weston_geometry area, uint32_t *pixels,
                   struct pixel_order *order)
{
	struct weston_compositor *compositor = output->compositor;

	*order = (struct pixel_order){ reads_bottom_up(compositor), reads_red_first(compositor) };
	if (order->is_bottom_up)
		area.y = output->current_mode->height - area.y - area.height;
	return compositor->renderer->read_pixels(output, compositor->read_format, pixels, area.x,
	                                         area.y, area.width, area.height) >= 0;
}
