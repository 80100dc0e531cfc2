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
	/* This is NULL unless the cursor is enlarged. */
	struct large_arrow *large_arrow;
	/* Whether the cursor was shown before it was enlarged. */
	bool was_shown;
	/* Whether the browser holds the left button down. */
	bool holds_button;
	bool client_draws;
	struct wl_listener focus_changed;
	struct wl_listener screen_changed;
};

struct cursor *cursor_create(struct shell *shell);
void cursor_destroy(struct cursor *cursor);

void cursor_set_enabled(struct cursor *cursor, bool enabled);
/* With a height of 0, the cursor is again as it was before. */
void cursor_enlarge(struct cursor *cursor, uint32_t height);
void cursor_hold_button(struct cursor *cursor, bool held);
/* Undoes those two. */
void cursor_reset(struct cursor *cursor);
/* Moves the cursor to its pending position, and does not show it. */
void cursor_commit(struct cursor *cursor);

/* These do nothing while the cursor is disabled, and show it otherwise. */
void cursor_move(struct cursor *cursor, struct point position);
void cursor_scroll(struct cursor *cursor, struct weston_pointer_axis_event event);
/* Returns whether the press counted, and so needs its release. */
bool cursor_press(struct cursor *cursor, uint32_t button);

void cursor_release(struct cursor *cursor, uint32_t button);
