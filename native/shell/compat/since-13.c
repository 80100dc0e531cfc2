/* Weston 13 and later have types for coordinates, and functions for a view's upkeep. */
#include "compat/private.h"

#include <libweston/shell-utils.h>
#include <stdlib.h>

struct point
compat_pointer_get_position(struct weston_pointer *pointer)
{
	return (struct point){ pointer->pos.c.x, pointer->pos.c.y };
}

void
compat_pointer_set_position(struct weston_pointer *pointer, struct point position)
{
	pointer->pos.c = weston_coord(position.x, position.y);
}

void
compat_surface_map(struct weston_surface *surface)
{
	weston_surface_map(surface);
}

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

/* A solid is what Weston calls a curtain. */
struct solid *
compat_solid_create(struct weston_compositor *compositor, struct weston_size size, uint32_t rgb,
                    bool takes_input)
{
	struct weston_curtain_params params = {
		.r = colour_channel(rgb, 16),
		.g = colour_channel(rgb, 8),
		.b = colour_channel(rgb, 0),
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

bool
compat_can_pause_before_first_frame(struct weston_compositor *compositor)
{
	return true;
}
