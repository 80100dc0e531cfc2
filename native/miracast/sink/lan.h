/* Listens for sources on the LAN. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

#include "settings.h"

struct lan_handlers {
	/* The address is that of its RTSP server. False refuses it. */
	bool (*asked)(void *owner, const char *name, GInetSocketAddress *address);
	/* The source that was taken has stopped. */
	void (*left)(void *owner);
};

struct lan *lan_open(const struct settings *settings, const struct lan_handlers *handlers,
                     void *owner, GError **error);
/* Tells the source that was taken, if there is one, that its cast is over. */
void lan_dismiss(struct lan *lan);
void lan_close(struct lan *lan);
