/* Saves Weston and the browser from drawing what an opaque window hides. */
#pragma once

#include "shell.h"

struct occlusion *occlusion_create(struct shell *shell);
void occlusion_destroy(struct occlusion *occlusion);

/* Sets the opaque region of the window's surface, which Chromium leaves empty. */
void occlusion_update_opaque_region(struct window *window);

/* Returns whether opaque windows hide the whole window. */
bool occlusion_is_hidden(const struct window *window);
/* Call this when the window has drawn. An occluded window's frame callbacks are then delayed. */
void occlusion_handle_frame(struct occlusion *occlusion, struct window *window);
/* Answers the window's delayed frame callbacks now. */
void occlusion_release_callbacks(struct window *window);
