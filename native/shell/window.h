/* A place on the screen (mullion_window_v1), and the surface that fills it. */
#pragma once

#include "animation.h"
#include "mullion-shell-v1-server.h"
#include "shell.h"

#define WINDOW_PROPERTY_COUNT (MULLION_WINDOW_V1_PROPERTY_SHOWN + 1)

struct window_state {
	/* These two count from the frame's corner. */
	struct weston_geometry area;
	struct weston_geometry clip;
	/* The window whose frame it goes by, or NULL for its own. */
	struct window *leader;
	bool full_screen;
	int32_t rank;
	bool focus_on_press;
};

/* How a surface lies on the screen. */
struct pose {
	struct point origin, scale;
	/* In the surface's coordinates. Empty for none. */
	struct weston_geometry mask;
};

struct window {
	struct shell *shell;
	struct wl_resource *resource;
	char *token;
	struct window_state current, pending;
	struct tween properties[WINDOW_PROPERTY_COUNT];
	struct wl_list link; /* stack::windows */

	/* Both NULL while no surface fills the place. */
	struct toplevel *toplevel;
	struct weston_view *view;
	/* The surface's xdg geometry when it was last placed. */
	struct weston_geometry content;
	/* What the view was last given. */
	struct pose pose;
	float alpha;
	struct weston_transform scaling;

	/* As the browser says. */
	bool is_opaque;
	struct wl_list held_callbacks; /* wl_resource_get_link(), while it is covered */
	/* NULL unless its surface is blank, and so not worth a frame. */
	struct wl_event_source *blank_timer;
	/* Whether what it draws next is blank too. */
	bool draws_blank;
};

struct window *window_create(struct shell *shell, struct wl_resource *resource, const char *token);
void window_destroy(struct window *window);

void window_attach(struct window *window, struct toplevel *toplevel);
void window_detach(struct window *window);
/* The surface, or one of its subsurfaces, has committed. */
void window_handle_content(struct window *window);
/* It is not composed until its surface has drawn more than blanks, for a moment at most. */
void window_mark_blank(struct window *window);
void window_end_blank(struct window *window);
/* Suggests its size to another program. While a commit is prepared, that is the pending one. */
void window_offer_size(struct window *window);

/* Makes the pending state current. Returns whether its rank has changed. */
bool window_commit(struct window *window);
/* Brings the view in line with the state. Returns whether it belongs in the other layer now. */
bool window_refresh(struct window *window);

/* A button or a finger went down on it. */
void window_handle_press(struct window *window);
