/* Follows the screen, which is Weston's first output, and draws the black background. */
#pragma once

#include "shell.h"

struct screen_state {
	/* The turns are clockwise. */
	unsigned quarter_turns;
	/* An empty viewport means the whole screen. */
	struct weston_geometry viewport;
	double magnification;
};

struct screen {
	struct shell *shell;
	/* The output is NULL while no screen is connected. The sizes then stay as they were. */
	struct weston_output *output;
	/* This is the mode that the output came with. A switch overwrites which is preferred. */
	struct weston_mode *first_mode;
	struct weston_size unrotated_size, size;
	/* This size covers all of Weston's outputs. */
	struct weston_size extent;
	/* Windows and the cursor are confined to the viewport. */
	struct weston_geometry viewport;
	struct screen_state current, pending;
	/* Weston moves every pointer during a rotation, which must not count as input. */
	bool is_rotating;

	/* Weston composes nothing while the screen is asleep. */
	bool is_asleep;
	/* This tells whether the output has had a frame in its current mode. */
	bool has_composed;
	/* A frame is pending while a change has yet to be composed. */
	bool is_frame_pending;
	/* These are the last frame's time, and the output's refresh interval. */
	double frame_ms, refresh_ms;
	uint32_t frame_count;

	/* This is emitted when the output, its size or the viewport has changed. */
	struct wl_signal changed;
	/* This is emitted when a frame has been composed, or the wait for one has timed out. */
	struct wl_signal frame_done;

	struct weston_layer background_layer;
	struct solid *background;
	struct weston_animation frame_hook;
	struct wl_event_source *frame_timeout;
	struct wl_listener output_created;
	struct wl_listener output_destroyed;
	struct wl_listener output_resized;
	struct wl_listener output_moved;
};

/* The given size applies until a screen is connected. */
struct screen *screen_create(struct shell *shell, struct weston_size size);
void screen_destroy(struct screen *screen);

/* Makes the pending state current. */
void screen_commit(struct screen *screen);

/* Schedules a repaint. The frame_done signal follows, even if Weston composes nothing. */
void screen_request_frame(struct screen *screen);

void screen_set_asleep(struct screen *screen, bool is_asleep);
