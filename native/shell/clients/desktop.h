/* Serves xdg-shell, through libweston-desktop. */
#pragma once

#include "shell.h"

struct weston_desktop *desktop_create(struct shell *shell);

/* Returns false if the browser has no surface to ping. Otherwise browser_pong follows. */
bool desktop_ping_browser(struct shell *shell);
