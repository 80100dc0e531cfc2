#include "windows/view-transform.h"

#include <math.h>

#include "clients/toplevel.h"
#include "windows/magnifier.h"
#include "windows/stack.h"
#include "windows/window.h"

/* An easing may overshoot to a scale of 0, and such a transform has no inverse. */
#define MIN_SCALE 0.001
/* A surface without an area waits at this coordinate, where its commits cost Weston no frame. */
#define OFF_SCREEN -20000

struct box {
	double x, y, width, height;
};

/* Returns where a part of the window's bounds is on the screen at this moment. */
static struct box
locate(const struct window *window, struct weston_geometry part)
{
	const struct window *parent = window->current.parent;
	const struct tween *bounds = (parent ? parent : window)->properties;
	const struct tween *width = &bounds[MULLION_WINDOW_V1_PROPERTY_WIDTH];
	const struct tween *height = &bounds[MULLION_WINDOW_V1_PROPERTY_HEIGHT];
	double scale = bounds[MULLION_WINDOW_V1_PROPERTY_SCALE].value;
	double scale_x = fmax(scale * width->value / width->target, MIN_SCALE);
	double scale_y = fmax(scale * height->value / height->target, MIN_SCALE);
	struct point corner = {
		round(bounds[MULLION_WINDOW_V1_PROPERTY_X].value) + part.x * scale_x,
		round(bounds[MULLION_WINDOW_V1_PROPERTY_Y].value) + part.y * scale_y,
	};
	struct point opposite = { corner.x + part.width * scale_x,
		                  corner.y + part.height * scale_y };

	corner = magnify(window->shell, corner);
	opposite = magnify(window->shell, opposite);
	return (struct box){ corner.x, corner.y, opposite.x - corner.x, opposite.y - corner.y };
}

/* Rounds a scale to 1 where it can: scaling is slow, and keeps a view off most hardware planes. */
static double
snap_scale(double scale, int length)
{
	return fabs(scale - 1) * length < 0.5 ? 1 : scale;
}

/*
 * While a commit is prepared, a surface that has its next size is stretched. At other times, a
 * surface that is too large is cropped.
 */
static struct view_transform
fit_widget(const struct window *window)
{
	struct weston_geometry area = window->current.area, content = window->content;
	struct weston_geometry source = window->shell->stack->is_preparing ? content : area;
	struct box box = locate(window, area);
	struct view_transform transform = {
		.scale = { snap_scale(box.width / source.width, source.width),
		           snap_scale(box.height / source.height, source.height) }
	};

	transform.origin.x = round(box.x - content.x * transform.scale.x);
	transform.origin.y = round(box.y - content.y * transform.scale.y);
	/* The mask crops popups too, so it stays only until the client has drawn the new size. */
	if (content.width > source.width || content.height > source.height)
		transform.mask =
		        (struct weston_geometry){ content.x, content.y, area.width, area.height };
	return transform;
}

static struct weston_geometry
to_surface(struct box box, struct view_transform transform)
{
	int left = round((box.x - transform.origin.x) / transform.scale.x);
	int top = round((box.y - transform.origin.y) / transform.scale.y);
	int right = round((box.x + box.width - transform.origin.x) / transform.scale.x);
	int bottom = round((box.y + box.height - transform.origin.y) / transform.scale.y);

	return (struct weston_geometry){ left, top, fmax(right - left, 1), fmax(bottom - top, 1) };
}

static struct view_transform
fit_program(const struct window *window)
{
	struct weston_geometry content = window->content, clip = window->current.clip;
	struct box box = locate(window, window->current.area);
	double scale = snap_scale(fmin(box.width / content.width, box.height / content.height),
	                          fmax(content.width, content.height));
	struct view_transform transform = { .scale = { scale, scale } };

	transform.origin.x =
	        round(box.x + (box.width - content.width * scale) / 2 - content.x * scale);
	transform.origin.y =
	        round(box.y + (box.height - content.height * scale) / 2 - content.y * scale);
	if (clip.width > 0 && clip.height > 0)
		transform.mask = to_surface(locate(window, clip), transform);
	return transform;
}

static void
set_scale(struct window *window, struct point scale)
{
	wl_list_remove(&window->scaling.link);
	wl_list_init(&window->scaling.link);
	if (scale.x != 1 || scale.y != 1) {
		weston_matrix_init(&window->scaling.matrix);
		weston_matrix_scale(&window->scaling.matrix, scale.x, scale.y, 1);
		wl_list_insert(&window->view->geometry.transformation_list, &window->scaling.link);
	}
	weston_view_geometry_dirty(window->view);
}

static void
set_mask(struct weston_view *view, struct weston_geometry mask)
{
	if (mask.width > 0)
		weston_view_set_mask(view, mask.x, mask.y, mask.width, mask.height);
	else
		weston_view_set_mask_infinite(view);
}

static bool
point_equals(struct point a, struct point b)
{
	return a.x == b.x && a.y == b.y;
}

bool
view_transform_update(struct window *window)
{
	struct view_transform old = window->transform,
	                      new = { .origin = { OFF_SCREEN, OFF_SCREEN }, .scale = { 1, 1 } };

	/* A window that has not been committed yet has no size. */
	if (window->current.area.width > 0 && window->content.width > 0 &&
	    window->content.height > 0)
		new = window->toplevel->program ? fit_program(window) : fit_widget(window);
	if (point_equals(old.origin, new.origin) && point_equals(old.scale, new.scale) &&
	    geometry_equals(old.mask, new.mask))
		return false;
	window->transform = new;
	if (!point_equals(old.scale, new.scale))
		set_scale(window, new.scale);
	if (!geometry_equals(old.mask, new.mask))
		set_mask(window->view, new.mask);
	compat_view_set_position(window->view, new.origin);
	return true;
}
