/* The screen, which is Weston's first output, and the black behind every window. */
#pragma once

#include "shell.h"

struct screen_state {
	/* Clockwise. */
	unsigned quarter_turns;
	/* Empty for the whole screen. */
	struct weston_geometry viewport;
	double magnification;
};

struct screen {
	struct shell *shell;
	/* NULL while there is none. The sizes then stay as they were. */
	struct weston_output *output;
	/* Before and after the rotation. */
	struct weston_size panel_size, size;
	/* The part that windows and the cursor keep to. */
	struct weston_geometry viewport;
	struct screen_state current, pending;
	/* Weston moves every pointer meanwhile, which is no input. */
	bool is_turning;

	/* Whether a change still waits for a frame. */
	bool unsettled;
	/* The last frame's time, and what the output states as the time between two. */
	double frame_ms, refresh_ms;
	uint32_t frame_count;

	/* The output, its size or the viewport changed. */
	struct wl_signal changed;
	/* A frame was composed, or the wait for one was given up. */
	struct wl_signal settled;

	struct weston_layer background_layer;
	struct solid *background;
	struct weston_animation frame_hook;
	struct wl_event_source *frame_timeout;
	struct wl_listener output_created;
	struct wl_listener output_destroyed;
	struct wl_listener output_resized;
	struct wl_listener output_moved;
};

/* The size stands until a screen is connected. */
struct screen *screen_create(struct shell *shell, struct weston_size size);
void screen_destroy(struct screen *screen);

/* Makes the pending state current. */
void screen_commit(struct screen *screen);

/* Asks for a frame, after a change to what is where. */
void screen_unsettle(struct screen *screen);
