/* A place on the screen (mullion_window_v1), and the surface that fills it. */
#pragma once

#include "shell.h"

struct window_state {
	struct weston_geometry rectangle;
	struct weston_geometry clip;
	bool full_screen;
	uint32_t opacity;
	int32_t rank;
	bool focus_on_press;
};

struct window {
	struct shell *shell;
	struct wl_resource *resource;
	char *token;
	struct window_state current, pending;
	struct wl_list link; /* stack::windows */

	/* Both NULL while no surface fills the place. */
	struct toplevel *toplevel;
	struct weston_view *view;
	/* The surface's xdg geometry when it was last placed. */
	struct weston_geometry content;
	struct weston_transform scaling;
};

void window_create(struct shell *shell, struct wl_client *client, uint32_t id, const char *token);

void window_attach(struct window *window, struct toplevel *toplevel);
void window_detach(struct window *window);
/* The surface, or one of its subsurfaces, has committed. */
void window_handle_content(struct window *window);

/* Makes the pending state current. Returns whether the stack must be laid anew. */
bool window_commit(struct window *window);

/* A button or a finger went down on it. */
void window_handle_press(struct window *window);
