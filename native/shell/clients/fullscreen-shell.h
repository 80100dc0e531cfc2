/* Serves zwp_fullscreen_shell_v1. Each client has one toplevel, like any other program's. */
#pragma once

#include "shell.h"

struct wl_global *fullscreen_shell_create(struct shell *shell);
