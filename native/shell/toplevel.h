/* A client's top-level surface, whichever protocol made it one. */
#pragma once

#include "program.h"
#include "shell.h"

struct toplevel {
	struct shell *shell;
	struct weston_surface *surface;
	/* NULL for a surface of the fullscreen shell. */
	struct weston_desktop_surface *desktop_surface;
	struct wl_listener committed;
	/* NULL for the browser's. */
	struct program *program;
	/* The place that it fills, or NULL. */
	struct window *window;
	struct wl_list link; /* shell::toplevels */
};

struct toplevel *toplevel_create(struct shell *shell, struct weston_surface *surface,
                                 struct weston_desktop_surface *desktop_surface);
void toplevel_destroy(struct toplevel *toplevel);

/* Takes in what the client has committed. */
void toplevel_update(struct toplevel *toplevel);
/* The part of the surface that is the window, without its shadow. */
struct weston_geometry toplevel_get_geometry(const struct toplevel *toplevel);

struct weston_view *toplevel_create_view(struct toplevel *toplevel);
void toplevel_destroy_view(struct toplevel *toplevel, struct weston_view *view);
/* Its view has gone to another layer, or higher in one. Its popups follow. */
void toplevel_handle_raised(struct toplevel *toplevel);
void toplevel_set_activated(struct toplevel *toplevel, bool activated);

/* Gives each surface that has no place the one that its token names. */
void toplevels_find_places(struct shell *shell);
