/* Wi-Fi Direct, as the sink has it from mullion-miracast-link. */
#pragma once

#include <gio/gio.h>

#include "settings.h"

struct radio_handlers {
	void (*started)(void *user_data);
	void (*listening)(void *user_data);
	/* The PIN is empty with push-button pairing. */
	void (*asked)(void *user_data, const char *pin, const char *name, const char *device);
	/* The source waits for radio_accept. */
	void (*knocked)(void *user_data, const char *name, const char *device);
	/* The source wanted a method that is not allowed. The link goes on listening. */
	void (*refused)(void *user_data, const char *cause, const char *name, const char *device);
	/* The PIN was entered, or the source accepted. */
	void (*entered)(void *user_data);
	void (*linked)(void *user_data, GInetSocketAddress *server);
	/* The cause is NULL if the source has left the group. */
	void (*unlinked)(void *user_data, const char *cause);
	/* Nothing follows. */
	void (*broken)(void *user_data, const char *cause);
};

struct radio *radio_open(const struct settings *settings, const struct radio_handlers *handlers,
                         void *user_data, GError **error);
void radio_accept(struct radio *radio, const char *device);
/* Both end any pairing or group. No handler is called for it afterwards. */
void radio_listen(struct radio *radio);
void radio_hide(struct radio *radio);
/* Returns when the link has put everything back, or is late. */
void radio_close(struct radio *radio);
