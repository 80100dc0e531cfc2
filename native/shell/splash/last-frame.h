/*
 * Keeps the screen's last frame while the browser restarts. Weston only stops composing, so this
 * needs no copy of the frame, and works with every renderer.
 */
#pragma once

#include "shell.h"

struct last_frame *last_frame_create(struct shell *shell);
void last_frame_destroy(struct last_frame *last_frame);

/* Does nothing while the screen is off, or shows the splash or the kept picture. */
void last_frame_hold(struct last_frame *last_frame);
/* Holds the frame once this connection of the browser's ends, before its windows go. */
void last_frame_watch(struct last_frame *last_frame, struct wl_client *client);
void last_frame_release(struct last_frame *last_frame);
bool last_frame_is_held(const struct last_frame *last_frame);
