/* Popups and subsurfaces: they fade with their window, and popups stay on the screen. */
#pragma once

#include "shell.h"

struct popups *popups_create(struct shell *shell);
void popups_destroy(struct popups *popups);

/* Brings the window's child views in line with it, after it moved or faded. */
void popups_follow(struct window *window);
