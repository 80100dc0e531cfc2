#include "compat/compat.h"

#include <stdlib.h>

static float
channel(uint32_t rgb, int shift)
{
	return (rgb >> shift & 0xff) / 255.0f;
}

#if WESTON_VERSION_MAJOR == 10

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

#else

#include <libweston/shell-utils.h>

void
compat_view_set_position(struct weston_view *view, struct point position)
{
	struct weston_coord_global global = { .c = weston_coord(position.x, position.y) };

	weston_view_set_position(view, global);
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
	/* Weston repaints only what lies below the view's new layer, and not below its old one. */
	if (view->layer_link.layer && view->layer_link.layer->position > layer->position)
		weston_compositor_damage_all(layer->compositor);
	weston_view_move_to_layer(view, &layer->view_list);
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

/* In this version a solid is what Weston calls a curtain. */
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

#endif

void
compat_show_cursor_layer(struct weston_compositor *compositor, bool is_shown)
{
	/* The hidden layer stays in the list: outside it, Weston 14 unmaps a sprite for good. */
	compat_layer_set_position(&compositor->cursor_layer,
	                          is_shown ? WESTON_LAYER_POSITION_CURSOR
	                                   : WESTON_LAYER_POSITION_HIDDEN);
}
