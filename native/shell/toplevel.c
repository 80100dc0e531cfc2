#include "toplevel.h"

#include "access.h"
#include "control.h"
#include "stack.h"
#include "window.h"

struct toplevels {
	struct shell *shell;
	struct weston_desktop *desktop;
	struct wl_list list; /* toplevel::link */
};

static void
toplevel_find_place(struct toplevel *toplevel)
{
	const char *title = weston_desktop_surface_get_title(toplevel->desktop_surface);
	struct window *window;

	if (toplevel->window || !toplevel->is_browsers || !toplevel->has_content || !title)
		return;
	window = stack_find_by_token(toplevel->shell->stack, title);
	if (window)
		window_attach(window, toplevel);
}

void
toplevels_find_places(struct toplevels *toplevels)
{
	struct toplevel *toplevel;

	wl_list_for_each (toplevel, &toplevels->list, link)
		toplevel_find_place(toplevel);
}

bool
toplevels_ping_browser(struct toplevels *toplevels)
{
	struct toplevel *toplevel;

	wl_list_for_each (toplevel, &toplevels->list, link) {
		if (toplevel->is_browsers)
			return weston_desktop_client_ping(weston_desktop_surface_get_client(
			               toplevel->desktop_surface)) >= 0;
	}
	return false;
}

static void
handle_pong(struct weston_desktop_client *client, void *data)
{
	struct toplevels *toplevels = data;

	control_handle_pong(toplevels->shell->control);
}

static void
handle_surface_added(struct weston_desktop_surface *surface, void *data)
{
	struct toplevels *toplevels = data;
	struct toplevel *toplevel = allocate(sizeof *toplevel);
	struct wl_client *client =
	        weston_desktop_client_get_client(weston_desktop_surface_get_client(surface));

	toplevel->shell = toplevels->shell;
	toplevel->desktop_surface = surface;
	toplevel->is_browsers = client && access_is_browser(toplevels->shell->access, client);
	wl_list_insert(&toplevels->list, &toplevel->link);
	weston_desktop_surface_set_user_data(surface, toplevel);
}

static void
handle_surface_removed(struct weston_desktop_surface *surface, void *data)
{
	struct toplevel *toplevel = weston_desktop_surface_get_user_data(surface);

	if (toplevel->window)
		window_detach(toplevel->window);
	weston_desktop_surface_set_user_data(surface, NULL);
	wl_list_remove(&toplevel->link);
	free(toplevel);
}

static void
handle_committed(struct weston_desktop_surface *surface, COMPAT_BUFFER_OFFSET, void *data)
{
	struct toplevel *toplevel = weston_desktop_surface_get_user_data(surface);

	if (!toplevel)
		return;
	toplevel->has_content = weston_desktop_surface_get_surface(surface)->buffer_ref.buffer;
	if (!toplevel->window)
		toplevel_find_place(toplevel);
	else if (toplevel->has_content)
		window_handle_content(toplevel->window);
	else
		window_detach(toplevel->window);
}

static const struct weston_desktop_api desktop_api = {
	.struct_size = sizeof desktop_api,
	.pong = handle_pong,
	.surface_added = handle_surface_added,
	.surface_removed = handle_surface_removed,
	.committed = handle_committed,
};

struct toplevels *
toplevels_create(struct shell *shell)
{
	struct toplevels *toplevels = allocate(sizeof *toplevels);

	toplevels->shell = shell;
	wl_list_init(&toplevels->list);
	toplevels->desktop = weston_desktop_create(shell->compositor, &desktop_api, toplevels);
	if (!toplevels->desktop)
		abort();
	return toplevels;
}

void
toplevels_destroy(struct toplevels *toplevels)
{
	weston_desktop_destroy(toplevels->desktop);
	free(toplevels);
}
