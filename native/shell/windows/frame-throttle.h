/*
 * Answers the frame callbacks of windows that Weston does not compose, so that they keep drawing.
 * Also holds the screen's last frame while a commit is prepared.
 */
#pragma once

#include "shell.h"

struct frame_throttle *frame_throttle_create(struct shell *shell);
void frame_throttle_destroy(struct frame_throttle *throttle);

/* Starts the timer that answers the callbacks of every window that is not being composed. */
void frame_throttle_schedule(struct frame_throttle *throttle);
/* Starts that timer only if this window is not being composed. */
void frame_throttle_schedule_window(struct frame_throttle *throttle, const struct window *window);
/* Answers a list of frame callbacks, and empties it. */
void frame_throttle_complete_callbacks(struct shell *shell, struct wl_list *callbacks);

/*
 * The screen keeps its last frame until the release, or until the timeout. If planes may be in use,
 * one more frame is composed first, without them.
 */
void frame_throttle_hold_screen(struct frame_throttle *throttle, uint32_t milliseconds);
/* Composes no further frame, and has no timeout. Returns false if Weston was not composing. */
bool frame_throttle_hold_at_once(struct frame_throttle *throttle);
/* Does nothing while the last frame of a browser that has ended is held. */
void frame_throttle_release_screen(struct frame_throttle *throttle);
/* Returns whether a hold is waiting for that frame. The planes_left event ends the wait. */
bool frame_throttle_is_leaving_planes(const struct frame_throttle *throttle);
