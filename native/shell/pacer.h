/* Keeps windows drawing while Weston does not compose them, and holds the screen for a commit. */
#pragma once

#include "shell.h"

struct pacer *pacer_create(struct shell *shell);
void pacer_destroy(struct pacer *pacer);

/* Soon lets each window that is not being composed draw its next frame. */
void pacer_schedule(struct pacer *pacer);
/* The same, if this is such a window. */
void pacer_notice(struct pacer *pacer, const struct window *window);
/* Answers a list of frame callbacks, and empties it. */
void pacer_complete_callbacks(struct shell *shell, struct wl_list *callbacks);

/* The screen keeps its last frame until the release, or for this long. */
void pacer_hold_screen(struct pacer *pacer, uint32_t milliseconds);
void pacer_release_screen(struct pacer *pacer);
