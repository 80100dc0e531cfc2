/* Wi-Fi Direct, as the sink has it from mullion-miracast-link. */
#pragma once

#include <gio/gio.h>

#include "settings.h"

struct radio_handlers {
	void (*started)(void *owner);
	void (*listening)(void *owner);
	/* The PIN is empty with push-button pairing. */
	void (*asked)(void *owner, const char *pin, const char *name, const char *device);
	void (*pin_entered)(void *owner);
	void (*linked)(void *owner, GInetSocketAddress *server);
	/* The cause is NULL if the source has left the group. */
	void (*unlinked)(void *owner, const char *cause);
	/* Nothing follows. */
	void (*broken)(void *owner, const char *cause);
};

struct radio *radio_open(const struct settings *settings, const struct radio_handlers *handlers,
                         void *owner, GError **error);
/* Both end any pairing or group. No more is heard of that one. */
void radio_listen(struct radio *radio);
void radio_rest(struct radio *radio);
/* Returns when the link has put everything back, or is late. */
void radio_close(struct radio *radio);
