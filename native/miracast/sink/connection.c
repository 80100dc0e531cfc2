#include "connection.h"

#include <errno.h>
#include <glib-unix.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <stdbool.h>

#include "timer.h"

#define RETRY_MS 200
/* A source that is out of range is found long before its keep-alive is due. */
#define UNREACHABLE_MS 10000
#define PROBE_S 2

struct connection {
	GSocketAddress *server;
	const struct connection_handlers *handlers;
	void *user_data;
	GSocket *socket;
	guint watch;
	struct timer retry;
};

static void
lose(struct connection *connection, int error)
{
	g_autofree char *cause =
	        g_strdup_printf("The source can no longer be reached: %s.", g_strerror(error));
	bool was_closed = error == 0 || error == ECONNRESET || error == EPIPE;

	g_clear_handle_id(&connection->watch, g_source_remove);
	connection->handlers->lost(connection->user_data, was_closed ? NULL : cause);
}

static gboolean
handle_readable(int fd, GIOCondition condition, gpointer data)
{
	struct connection *connection = data;
	char bytes[4096];
	ssize_t got = recv(fd, bytes, sizeof bytes, 0);

	if (got > 0)
		connection->handlers->received(connection->user_data, bytes, got);
	else if (got == 0 || (errno != EAGAIN && errno != EINTR))
		lose(connection, got == 0 ? 0 : errno);
	return G_SOURCE_CONTINUE;
}

static void try_to_connect(void *data);

static gboolean
handle_connect_result(int fd, GIOCondition condition, gpointer data)
{
	struct connection *connection = data;
	GSocket *socket = connection->socket;

	connection->watch = 0;
	if (!g_socket_check_connect_result(socket, NULL)) {
		timer_start(&connection->retry, RETRY_MS, try_to_connect, connection);
		return G_SOURCE_REMOVE;
	}
	g_socket_set_keepalive(socket, TRUE);
	g_socket_set_option(socket, IPPROTO_TCP, TCP_NODELAY, 1, NULL);
	g_socket_set_option(socket, IPPROTO_TCP, TCP_KEEPIDLE, PROBE_S, NULL);
	g_socket_set_option(socket, IPPROTO_TCP, TCP_KEEPINTVL, PROBE_S, NULL);
	g_socket_set_option(socket, IPPROTO_TCP, TCP_USER_TIMEOUT, UNREACHABLE_MS, NULL);
	connection->watch = g_unix_fd_add(fd, G_IO_IN, handle_readable, connection);
	connection->handlers->opened(connection->user_data, socket);
	return G_SOURCE_REMOVE;
}

static void
try_to_connect(void *data)
{
	struct connection *connection = data;
	g_autoptr(GError) error = NULL;

	g_clear_object(&connection->socket);
	connection->socket = g_socket_new(g_socket_address_get_family(connection->server),
	                                  G_SOCKET_TYPE_STREAM, 0, &error);
	if (connection->socket) {
		g_socket_set_blocking(connection->socket, FALSE);
		g_socket_connect(connection->socket, connection->server, NULL, &error);
	}
	if (error && !g_error_matches(error, G_IO_ERROR, G_IO_ERROR_PENDING))
		timer_start(&connection->retry, RETRY_MS, try_to_connect, connection);
	else
		connection->watch = g_unix_fd_add(g_socket_get_fd(connection->socket), G_IO_OUT,
		                                  handle_connect_result, connection);
}

struct connection *
connection_open(GInetSocketAddress *server, const struct connection_handlers *handlers,
                void *user_data)
{
	struct connection *connection = g_new0(struct connection, 1);

	connection->server = G_SOCKET_ADDRESS(g_object_ref(server));
	connection->handlers = handlers;
	connection->user_data = user_data;
	try_to_connect(connection);
	return connection;
}

void
connection_send(struct connection *connection, const char *bytes, size_t length)
{
	ssize_t sent;

	if (!connection->watch)
		return;
	sent = send(g_socket_get_fd(connection->socket), bytes, length, MSG_NOSIGNAL);
	/* No replies are kept for a source that asks and does not read. */
	if (sent != (ssize_t)length)
		lose(connection, sent >= 0 || errno == EAGAIN ? ENOBUFS : errno);
}

void
connection_free(struct connection *connection)
{
	timer_stop(&connection->retry);
	g_clear_handle_id(&connection->watch, g_source_remove);
	g_clear_object(&connection->socket);
	g_object_unref(connection->server);
	g_free(connection);
}
