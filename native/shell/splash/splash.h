/* Shows a picture over every window, from the first frame until the browser has content. */
#pragma once

#include "shell.h"

/*
 * Shows the kept picture if it is whole and has the screen's size, and else the splash. Either path
 * may be NULL or empty. If the splash cannot be shown, this logs why and the start goes on.
 */
void splash_begin(struct shell *shell, const char *kept_path, const char *splash_path);
bool splash_is_kept_picture(const struct shell *shell);
/* Does nothing if there is no splash. */
void splash_end(struct shell *shell);
