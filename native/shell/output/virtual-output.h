/*
 * The browser sees this wl_output and none of Weston's. It has the viewport's size and exists even
 * while no screen is connected, because Chromium spins at its start without an output.
 */
#pragma once

#include "shell.h"

struct virtual_output *virtual_output_create(struct shell *shell);
void virtual_output_destroy(struct virtual_output *output);

bool virtual_output_has_global(const struct virtual_output *output, const struct wl_global *global);
/* Sends wl_surface.enter for this output to a surface of the browser's. */
void virtual_output_enter(struct virtual_output *output, struct weston_surface *surface);
