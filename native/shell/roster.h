/* Tells the browser of other programs' windows, and pings them. */
#pragma once

#include "shell.h"

struct roster *roster_create(struct shell *shell);
void roster_destroy(struct roster *roster);

void roster_mark_changed(struct roster *roster);
/* Sends this mullion_shell_v1 the list, once it differs from the last. NULL forgets the last. */
void roster_watch(struct roster *roster, struct wl_resource *watcher);
