/* Sends the browser the list of other programs' toplevels, and pings those programs. */
#pragma once

#include "shell.h"

struct toplevel_list *toplevel_list_create(struct shell *shell);
void toplevel_list_destroy(struct toplevel_list *list);

void toplevel_list_mark_changed(struct toplevel_list *list);
/*
 * Sends the list to a mullion_shell_v1 resource, as soon as it differs from the last list sent. A
 * NULL watcher cancels that, and the next watcher gets the list whether it has changed or not.
 */
void toplevel_list_watch(struct toplevel_list *list, struct wl_resource *watcher);
