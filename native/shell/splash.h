/* A picture over every window, from the first frame until the browser has something to show. */
#pragma once

#include "shell.h"

/* Logs why, if the file cannot be shown. That is no reason for a box not to start. */
void splash_begin(struct shell *shell, const char *path);
/* Does nothing if there is none. */
void splash_end(struct shell *shell);
