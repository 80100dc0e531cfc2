/* IP on a group's interface: one address, a route to the source alone, and no forwarding. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#include "config.h"

/* Either may free the group. Neither is called before group_start has returned. */
struct group_handlers {
	void (*has_address)(void *user_data, const char *source);
	void (*failed)(void *user_data, const char *cause);
};

struct group *group_start(const struct config *config, const char *interface, bool is_owner,
                          const struct group_handlers *handlers, void *user_data, GError **error);
void group_free(struct group *group);

/* udhcpc runs this program as its script. If this is such a run, it does that job. */
bool group_serve_as_script(int argc, char **argv);
