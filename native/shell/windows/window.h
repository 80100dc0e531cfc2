/* A window (mullion_window_v1) says where and how the toplevel that is attached to it is shown. */
#pragma once

#include "mullion-shell-v1-server.h"
#include "shell.h"
#include "windows/animation.h"

#define WINDOW_PROPERTY_COUNT (MULLION_WINDOW_V1_PROPERTY_CLICK_THROUGH + 1)

struct window_state {
	/* These two are relative to the corner of the window's bounds. */
	struct weston_geometry area;
	struct weston_geometry clip;
	/* A window with a parent uses the parent's bounds instead of its own. */
	struct window *parent;
	bool full_screen;
	int32_t rank;
	bool focus_on_press;
};

/* A view transform maps a surface to the screen. */
struct view_transform {
	struct point origin, scale;
	/* The mask is in the surface's coordinates. An empty mask crops nothing. */
	struct weston_geometry mask;
};

struct window {
	struct shell *shell;
	struct wl_resource *resource;
	char *token;
	struct window_state current, pending;
	struct tween properties[WINDOW_PROPERTY_COUNT];
	struct wl_list link; /* stack::windows */

	/* These two are NULL while no toplevel is attached. */
	struct toplevel *toplevel;
	struct weston_view *view;
	/* The content is the surface's xdg geometry, as of its last commit. */
	struct weston_geometry content;
	/* These three are what the view was last given. */
	struct view_transform transform;
	float alpha;
	struct weston_transform scaling;

	/* The browser sets this, since Chromium reports no opaque region. */
	bool is_opaque;
	struct wl_list held_callbacks; /* wl_resource_get_link(), while the window is occluded */
	/* The timer is NULL unless the window is marked blank, and so not worth a frame. */
	struct wl_event_source *blank_timer;
	/* Until the browser expects content, what the window draws counts as blank. */
	bool draws_blank;
};

struct window *window_create(struct shell *shell, struct wl_resource *resource, const char *token);
void window_destroy(struct window *window);

void window_attach(struct window *window, struct toplevel *toplevel);
void window_detach(struct window *window);
/* Handles a commit of the window's surface, or of one of its subsurfaces. */
void window_handle_content(struct window *window);
/* Keeps the window hidden until its surface has drawn content, or until a short timeout. */
void window_mark_blank(struct window *window);
void window_end_blank(struct window *window);
/* Configures another program with the window's size, or its pending size during a prepare. */
void window_suggest_size(struct window *window);

/* Makes the pending state current. Returns whether the window's rank has changed. */
bool window_commit(struct window *window);
/* Updates the view to match the state. Returns whether the view belongs in the other layer now. */
bool window_refresh(struct window *window);

/* Handles a button or a finger that went down on the window. */
void window_handle_press(struct window *window);
