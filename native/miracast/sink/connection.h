/* The TCP connection to a source's RTSP server. */
#pragma once

#include <gio/gio.h>

/* None of them may free the connection, or is called before connection_open has returned. */
struct connection_handlers {
	void (*opened)(void *user_data, GSocket *socket);
	void (*received)(void *user_data, const char *bytes, size_t length);
	/* The cause is NULL if the source has closed it. */
	void (*lost)(void *user_data, const char *cause);
};

/* Tries until it is freed: a source may not be listening yet, or have no address yet. */
struct connection *connection_open(GInetSocketAddress *server,
                                   const struct connection_handlers *handlers, void *user_data);
void connection_send(struct connection *connection, const char *bytes, size_t length);
void connection_free(struct connection *connection);
