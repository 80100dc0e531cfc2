/* Fades popups and subsurfaces with their window, and keeps popups on the screen. */
#pragma once

#include "shell.h"

struct popups *popups_create(struct shell *shell);
void popups_destroy(struct popups *popups);

/* Updates the window's child views, after the window has moved or faded. */
void popups_follow(struct window *window);
