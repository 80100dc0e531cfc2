/*
 * The one wl_output that the browser sees. It has the viewport's size and never goes, so it stands
 * in while no screen is connected. Chromium spins at its start without one.
 */
#pragma once

#include "shell.h"

struct steady_output *steady_output_create(struct shell *shell);
void steady_output_destroy(struct steady_output *output);

bool steady_output_has_global(const struct steady_output *output, const struct wl_global *global);
/* Tells a surface of the browser's that it is on this output. */
void steady_output_enter(struct steady_output *output, struct weston_surface *surface);
