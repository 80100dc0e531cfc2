/* Shows a picture over every window, from the first frame until the browser has content. */
#pragma once

#include "shell.h"

/* If the file cannot be shown, this logs why and the start goes on. */
void splash_begin(struct shell *shell, const char *path);
/* Does nothing if there is no splash. */
void splash_end(struct shell *shell);
