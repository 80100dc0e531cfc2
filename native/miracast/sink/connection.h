/* The TCP connection to a source's RTSP server. */
#pragma once

#include <gio/gio.h>

/* None of them may free the connection, or is called before connection_open has returned. */
struct connection_handlers {
	void (*opened)(void *owner, GSocket *socket);
	void (*received)(void *owner, const char *bytes, size_t length);
	/* The cause is NULL if the source has closed it. */
	void (*lost)(void *owner, const char *cause);
};

/* Tries until it is freed: a source may not be listening yet, or have no address yet. */
struct connection *connection_open(GInetSocketAddress *server,
                                   const struct connection_handlers *handlers, void *owner);
void connection_send(struct connection *connection, const char *bytes, size_t length);
void connection_free(struct connection *connection);
