#include "fitting.h"

#include <math.h>

#include "magnifier.h"
#include "stack.h"
#include "toplevel.h"
#include "window.h"

/* An easing may overshoot, and a view that is flat has no inverse. */
#define SMALLEST_SCALE 0.001
/* Off the screen, where what a surface commits costs Weston no frame. */
#define PARKED -20000

struct box {
	double x, y, width, height;
};

/* Where a part of the frame is at this moment, on the screen. */
static struct box
locate(const struct window *window, struct weston_geometry part)
{
	const struct window *leader = window->current.leader;
	const struct tween *frame = (leader ? leader : window)->properties;
	const struct tween *width = &frame[MULLION_WINDOW_V1_PROPERTY_WIDTH];
	const struct tween *height = &frame[MULLION_WINDOW_V1_PROPERTY_HEIGHT];
	double scale = frame[MULLION_WINDOW_V1_PROPERTY_SCALE].value;
	double across = fmax(scale * width->value / width->target, SMALLEST_SCALE);
	double down = fmax(scale * height->value / height->target, SMALLEST_SCALE);
	struct point corner = {
		round(frame[MULLION_WINDOW_V1_PROPERTY_X].value) + part.x * across,
		round(frame[MULLION_WINDOW_V1_PROPERTY_Y].value) + part.y * down,
	};
	struct point opposite = { corner.x + part.width * across, corner.y + part.height * down };

	corner = magnify(window->shell, corner);
	opposite = magnify(window->shell, opposite);
	return (struct box){ corner.x, corner.y, opposite.x - corner.x, opposite.y - corner.y };
}

/* A transform costs, and keeps a view off most hardware planes. */
static double
snap_scale(double scale, int length)
{
	return fabs(scale - 1) * length < 0.5 ? 1 : scale;
}

/* Ahead of a commit, a surface that already has its next size is stretched. Else it is cropped. */
static struct pose
pose_widget(const struct window *window)
{
	struct weston_geometry area = window->current.area, content = window->content;
	struct weston_geometry source = window->shell->stack->is_preparing ? content : area;
	struct box box = locate(window, area);
	struct pose pose = { .scale = { snap_scale(box.width / source.width, source.width),
		                        snap_scale(box.height / source.height, source.height) } };

	pose.origin.x = round(box.x - content.x * pose.scale.x);
	pose.origin.y = round(box.y - content.y * pose.scale.y);
	/* The mask crops popups too, so it stays only until the client has drawn the new size. */
	if (content.width > source.width || content.height > source.height)
		pose.mask =
		        (struct weston_geometry){ content.x, content.y, area.width, area.height };
	return pose;
}

static struct weston_geometry
to_surface(struct box box, struct pose pose)
{
	int left = round((box.x - pose.origin.x) / pose.scale.x);
	int top = round((box.y - pose.origin.y) / pose.scale.y);
	int right = round((box.x + box.width - pose.origin.x) / pose.scale.x);
	int bottom = round((box.y + box.height - pose.origin.y) / pose.scale.y);

	return (struct weston_geometry){ left, top, fmax(right - left, 1), fmax(bottom - top, 1) };
}

static struct pose
pose_program(const struct window *window)
{
	struct weston_geometry content = window->content, clip = window->current.clip;
	struct box box = locate(window, window->current.area);
	double scale = snap_scale(fmin(box.width / content.width, box.height / content.height),
	                          fmax(content.width, content.height));
	struct pose pose = { .scale = { scale, scale } };

	pose.origin.x = round(box.x + (box.width - content.width * scale) / 2 - content.x * scale);
	pose.origin.y =
	        round(box.y + (box.height - content.height * scale) / 2 - content.y * scale);
	if (clip.width > 0 && clip.height > 0)
		pose.mask = to_surface(locate(window, clip), pose);
	return pose;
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
fit_view(struct window *window)
{
	struct pose old = window->pose, new = { .origin = { PARKED, PARKED }, .scale = { 1, 1 } };

	/* A place that is not committed yet has no size. */
	if (window->current.area.width > 0 && window->content.width > 0 &&
	    window->content.height > 0)
		new = window->toplevel->program ? pose_program(window) : pose_widget(window);
	if (point_equals(old.origin, new.origin) && point_equals(old.scale, new.scale) &&
	    geometry_equals(old.mask, new.mask))
		return false;
	window->pose = new;
	if (!point_equals(old.scale, new.scale))
		set_scale(window, new.scale);
	if (!geometry_equals(old.mask, new.mask))
		set_mask(window->view, new.mask);
	compat_view_set_position(window->view, new.origin);
	return true;
}
