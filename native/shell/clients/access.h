/* Recognizes the browser, and decides which globals each client may see. */
#pragma once

#include "shell.h"

/* The launcher puts the browser's pid in pid_file. */
struct access *access_create(struct shell *shell, const char *pid_file);
void access_destroy(struct access *access);

bool access_is_browser(struct access *access, const struct wl_client *client);
