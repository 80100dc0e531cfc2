#include "windows/popups.h"

#include <math.h>

#include "clients/toplevel.h"
#include "output/screen.h"
#include "windows/magnifier.h"
#include "windows/stack.h"
#include "windows/window.h"

struct popups {
	struct shell *shell;
	struct wl_listener surface_created;
	struct wl_listener frame_done;
	struct wl_event_source *follow_idle;
};

/* libweston-desktop does not report popups to the shell, so every surface is watched. */
struct watched_surface {
	struct popups *popups;
	struct wl_listener committed;
	struct wl_listener destroyed;
};

/*
 * A shift moves a popup onto the screen, since libweston-desktop before 15 ignores xdg_positioner's
 * constraints, and none knows the viewport.
 */
struct popup_shift {
	struct weston_transform transform;
	struct point offset;
	struct wl_listener view_destroyed;
};

static void
handle_shifted_view_destroyed(struct wl_listener *listener, void *data)
{
	struct popup_shift *shift = wl_container_of(listener, shift, view_destroyed);

	wl_list_remove(&shift->transform.link);
	wl_list_remove(&shift->view_destroyed.link);
	free(shift);
}

static struct popup_shift *
shift_for_view(struct weston_view *view)
{
	struct wl_listener *listener =
	        wl_signal_get(&view->destroy_signal, handle_shifted_view_destroyed);
	struct popup_shift *shift;

	if (listener)
		return wl_container_of(listener, shift, view_destroyed);
	shift = allocate(sizeof *shift);
	weston_matrix_init(&shift->transform.matrix);
	wl_list_insert(&view->geometry.transformation_list, &shift->transform.link);
	listen_to(&view->destroy_signal, &shift->view_destroyed, handle_shifted_view_destroyed);
	return shift;
}

static double
offset_to_fit(double start, double length, int limit)
{
	double offset = start + length > limit ? limit - length - start : 0;

	return start + offset < 0 ? -start : offset;
}

/* Returns a point relative to the viewport. It ignores the magnifier, which the user can move. */
static struct point
locate(struct weston_view *view, const struct screen *screen, int x, int y)
{
	struct point point =
	        unmagnify(screen->shell, compat_view_to_screen(view, (struct point){ x, y }));

	return (struct point){ point.x - screen->viewport.x, point.y - screen->viewport.y };
}

static void
keep_on_screen(struct weston_view *view, struct screen *screen)
{
	struct weston_geometry box = weston_desktop_surface_get_geometry(
	        weston_surface_get_desktop_surface(view->surface));
	struct popup_shift *shift = shift_for_view(view);
	struct point corner = locate(view, screen, box.x, box.y);
	struct point far = locate(view, screen, box.x + 1000, box.y + 1000);
	struct point scale = { (far.x - corner.x) / 1000, (far.y - corner.y) / 1000 };
	struct point offset = {
		round(offset_to_fit(corner.x - shift->offset.x * scale.x, box.width * scale.x,
		                    screen->viewport.width) /
		      scale.x),
		round(offset_to_fit(corner.y - shift->offset.y * scale.y, box.height * scale.y,
		                    screen->viewport.height) /
		      scale.y),
	};

	if (offset.x == shift->offset.x && offset.y == shift->offset.y)
		return;
	shift->offset = offset;
	weston_matrix_init(&shift->transform.matrix);
	weston_matrix_translate(&shift->transform.matrix, offset.x, offset.y, 0);
	weston_view_geometry_dirty(view);
	weston_view_update_transform(view);
	screen_request_frame(screen);
}

static void
follow_parent(struct weston_view *parent, struct screen *screen)
{
	struct weston_view *child;

	wl_list_for_each (child, &parent->geometry.child_list, geometry.parent_link) {
		if (child->alpha != parent->alpha)
			compat_view_set_alpha(child, parent->alpha);
		if (weston_surface_is_desktop_surface(child->surface))
			keep_on_screen(child, screen);
		/*
		 * Weston 10 would update the transform only as it composes, and input may come
		 * first.
		 */
		weston_view_update_transform(child);
		follow_parent(child, screen);
	}
}

void
popups_follow(struct window *window)
{
	if (window->view)
		follow_parent(window->view, window->shell->screen);
}

static void
follow_all_windows(struct popups *popups)
{
	struct window *window;

	wl_list_for_each (window, &popups->shell->stack->windows, link)
		popups_follow(window);
}

static void
handle_follow_idle(void *data)
{
	struct popups *popups = data;
	struct toplevel *toplevel;

	popups->follow_idle = NULL;
	/* A window with no geometry of its own spans its subsurfaces, which commit after it. */
	wl_list_for_each (toplevel, &popups->shell->toplevels, link) {
		if (toplevel->program)
			toplevel_update(toplevel);
	}
	follow_all_windows(popups);
}

/* Weston 10 makes a subsurface's view only as it composes. */
static void
handle_frame_done(struct wl_listener *listener, void *data)
{
	follow_all_windows(wl_container_of(listener, (struct popups *)NULL, frame_done));
}

/* libweston-desktop positions a popup in a later listener, so the work waits for that one. */
static void
handle_surface_committed(struct wl_listener *listener, void *data)
{
	struct watched_surface *watched = wl_container_of(listener, watched, committed);
	struct popups *popups = watched->popups;

	compat_surface_handle_commit(data);
	if (!popups->follow_idle)
		popups->follow_idle = shell_add_idle(popups->shell, handle_follow_idle, popups);
}

static void
handle_surface_destroyed(struct wl_listener *listener, void *data)
{
	struct watched_surface *watched = wl_container_of(listener, watched, destroyed);

	wl_list_remove(&watched->committed.link);
	wl_list_remove(&watched->destroyed.link);
	free(watched);
}

static void
handle_surface_created(struct wl_listener *listener, void *data)
{
	struct weston_surface *surface = data;
	struct watched_surface *watched = allocate(sizeof *watched);

	watched->popups = wl_container_of(listener, watched->popups, surface_created);
	listen_to(&surface->commit_signal, &watched->committed, handle_surface_committed);
	listen_to(&surface->destroy_signal, &watched->destroyed, handle_surface_destroyed);
}

struct popups *
popups_create(struct shell *shell)
{
	struct popups *popups = allocate(sizeof *popups);

	popups->shell = shell;
	listen_to(&shell->compositor->create_surface_signal, &popups->surface_created,
	          handle_surface_created);
	listen_to(&shell->screen->frame_done, &popups->frame_done, handle_frame_done);
	return popups;
}

void
popups_destroy(struct popups *popups)
{
	if (popups->follow_idle)
		wl_event_source_remove(popups->follow_idle);
	wl_list_remove(&popups->surface_created.link);
	wl_list_remove(&popups->frame_done.link);
	free(popups);
}
