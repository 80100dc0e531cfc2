/* The screen, which is Weston's first output, and the black behind every window. */
#pragma once

#include "shell.h"

struct screen {
	struct shell *shell;
	/* NULL while there is none. */
	struct weston_output *output;
	struct weston_size size;
	/* Whether a change still waits for a frame. */
	bool unsettled;

	/* The output or its size changed. */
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

struct screen *screen_create(struct shell *shell);
void screen_destroy(struct screen *screen);

/* Asks for a frame, after a change to what is where. */
void screen_unsettle(struct screen *screen);
