/* Listens for sources on the LAN. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

#include "settings.h"

struct lan_handlers {
	/* The address is that of its RTSP server. False refuses it. */
	bool (*asked)(void *user_data, const char *name, GInetSocketAddress *address);
	/* The accepted source has stopped. */
	void (*left)(void *user_data);
};

struct lan *lan_open(const struct settings *settings, const struct lan_handlers *handlers,
                     void *user_data, GError **error);
/* Sends STOP_PROJECTION to the accepted source, if there is one. */
void lan_stop_source(struct lan *lan);
void lan_close(struct lan *lan);
