/* A toplevel is a client's top-level surface, from xdg-shell or the fullscreen shell. */
#pragma once

#include "clients/program.h"
#include "shell.h"

struct toplevel {
	struct shell *shell;
	struct weston_surface *surface;
	/* The desktop surface is NULL for a surface of the fullscreen shell. */
	struct weston_desktop_surface *desktop_surface;
	struct wl_listener committed;
	/* The program is NULL for a surface of the browser's. */
	struct program *program;
	/* The window is NULL until the toplevel is attached to one. */
	struct window *window;
	struct wl_list link; /* shell::toplevels */
};

struct toplevel *toplevel_create(struct shell *shell, struct weston_surface *surface,
                                 struct weston_desktop_surface *desktop_surface);
void toplevel_destroy(struct toplevel *toplevel);

/* Applies what the client has committed. */
void toplevel_update(struct toplevel *toplevel);
/* Returns the visible part of the surface, without its shadow. */
struct weston_geometry toplevel_get_geometry(const struct toplevel *toplevel);

struct weston_view *toplevel_create_view(struct toplevel *toplevel);
void toplevel_destroy_view(struct toplevel *toplevel, struct weston_view *view);
/* Restacks the toplevel's popups, after its view has changed layers or been raised. */
void toplevel_handle_raised(struct toplevel *toplevel);
void toplevel_set_activated(struct toplevel *toplevel, bool activated);

/* Attaches each toplevel that has no window to the window with the same token. */
void toplevels_find_windows(struct shell *shell);
