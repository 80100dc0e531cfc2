#include "fitting.h"

#include <math.h>

#include "toplevel.h"
#include "window.h"

static void
crop_widget(struct window *window)
{
	struct weston_geometry place = window->current.rectangle, content = window->content;

	/* The mask crops popups too, so it stays only until the client has drawn the new size. */
	if (content.width > place.width || content.height > place.height)
		weston_view_set_mask(window->view, content.x, content.y, place.width, place.height);
	else
		weston_view_set_mask_infinite(window->view);
	compat_view_set_position(window->view,
	                         (struct point){ place.x - content.x, place.y - content.y });
}

static void
set_scale(struct window *window, double scale)
{
	wl_list_remove(&window->scaling.link);
	wl_list_init(&window->scaling.link);
	/* With no transform at all, the view can go on a hardware plane of any kind. */
	if (scale != 1) {
		weston_matrix_init(&window->scaling.matrix);
		weston_matrix_scale(&window->scaling.matrix, scale, scale, 1);
		wl_list_insert(&window->view->geometry.transformation_list, &window->scaling.link);
	}
	weston_view_geometry_dirty(window->view);
}

/* The origin is where the surface's own is on the screen. */
static void
set_clip(struct window *window, struct point origin, double scale)
{
	struct weston_geometry clip = window->current.clip;
	int left = round((clip.x - origin.x) / scale), top = round((clip.y - origin.y) / scale);
	int right = round((clip.x + clip.width - origin.x) / scale);
	int bottom = round((clip.y + clip.height - origin.y) / scale);

	if (clip.width > 0 && clip.height > 0)
		weston_view_set_mask(window->view, left, top, right - left, bottom - top);
	else
		weston_view_set_mask_infinite(window->view);
}

static void
scale_program(struct window *window)
{
	struct weston_geometry place = window->current.rectangle, content = window->content;
	double scale =
	        fmin((double)place.width / content.width, (double)place.height / content.height);
	struct point origin;

	/* A place that is not committed yet has no size. */
	if (!isfinite(scale) || scale <= 0)
		return;
	origin.x = round(place.x + (place.width - content.width * scale) / 2 - content.x * scale);
	origin.y = round(place.y + (place.height - content.height * scale) / 2 - content.y * scale);
	set_scale(window, scale);
	set_clip(window, origin, scale);
	compat_view_set_position(window->view, origin);
}

void
fit_view(struct window *window)
{
	if (window->toplevel->program)
		scale_program(window);
	else
		crop_widget(window);
}
