#include "clients/desktop.h"

#include "clients/access.h"
#include "clients/toplevel.h"

static struct weston_desktop_client *
get_client(struct toplevel *toplevel)
{
	return toplevel->desktop_surface
	               ? weston_desktop_surface_get_client(toplevel->desktop_surface)
	               : NULL;
}

static struct program *
get_program(struct weston_desktop_surface *surface)
{
	struct toplevel *toplevel = surface ? weston_desktop_surface_get_user_data(surface) : NULL;

	return toplevel ? toplevel->program : NULL;
}

bool
desktop_ping_browser(struct shell *shell)
{
	struct toplevel *toplevel;

	wl_list_for_each (toplevel, &shell->toplevels, link) {
		if (!toplevel->program)
			return weston_desktop_client_ping(get_client(toplevel)) >= 0;
	}
	return false;
}

static void
handle_pong(struct weston_desktop_client *client, void *data)
{
	struct shell *shell = data;
	struct toplevel *toplevel;

	if (access_is_browser(shell->access, weston_desktop_client_get_client(client)))
		wl_signal_emit(&shell->events.browser_pong, NULL);
	wl_list_for_each (toplevel, &shell->toplevels, link) {
		if (toplevel->program && get_client(toplevel) == client)
			program_handle_pong(toplevel->program);
	}
}

static void
handle_surface_added(struct weston_desktop_surface *surface, void *shell)
{
	struct weston_surface *content = weston_desktop_surface_get_surface(surface);

	weston_desktop_surface_set_user_data(surface, toplevel_create(shell, content, surface));
}

static void
handle_surface_removed(struct weston_desktop_surface *surface, void *data)
{
	struct toplevel *toplevel = weston_desktop_surface_get_user_data(surface);

	weston_desktop_surface_set_user_data(surface, NULL);
	if (toplevel)
		toplevel_destroy(toplevel);
}

static void
handle_set_parent(struct weston_desktop_surface *surface, struct weston_desktop_surface *parent,
                  void *data)
{
	if (get_program(surface))
		program_set_parent(get_program(surface), get_program(parent));
}

static void
handle_fullscreen_requested(struct weston_desktop_surface *surface, bool is_wanted,
                            struct weston_output *output, void *data)
{
	if (get_program(surface))
		program_ask_full_screen(get_program(surface), is_wanted);
}

struct weston_desktop *
desktop_create(struct shell *shell)
{
	static const struct weston_desktop_api api = {
		.struct_size = sizeof api,
		.pong = handle_pong,
		.surface_added = handle_surface_added,
		.surface_removed = handle_surface_removed,
		.set_parent = handle_set_parent,
		.fullscreen_requested = handle_fullscreen_requested,
	};
	struct weston_desktop *desktop = weston_desktop_create(shell->compositor, &api, shell);

	if (!desktop)
		abort();
	return desktop;
}
