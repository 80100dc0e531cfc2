/* Injected input and every real mouse share this one cursor. */
#pragma once

#include "shell.h"

struct cursor {
	struct shell *shell;
	struct point position;
	bool enabled;
	/* The cursor is hidden until it first moves, and while it is disabled. */
	bool shown;
	/* Until the cursor is positioned, it stays in the middle of the screen. */
	bool is_positioned;
	struct point pending_position;
	bool position_is_pending;

	struct arrow *arrow;
	bool client_draws;
	struct wl_listener focus_changed;
	struct wl_listener screen_changed;
};

struct cursor *cursor_create(struct shell *shell);
void cursor_destroy(struct cursor *cursor);

void cursor_set_enabled(struct cursor *cursor, bool enabled);
/* Moves the cursor to its pending position, and does not show it. */
void cursor_commit(struct cursor *cursor);

/* These do nothing while the cursor is disabled, and show it otherwise. */
void cursor_move(struct cursor *cursor, struct point position);
void cursor_scroll(struct cursor *cursor, struct weston_pointer_axis_event event);
/* Returns whether the press counted, and so needs its release. */
bool cursor_press(struct cursor *cursor, uint32_t button);

void cursor_release(struct cursor *cursor, uint32_t button);
