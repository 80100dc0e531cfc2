#include "lan.h"

#include <glib-unix.h>
#include <string.h>

#include "announcement.h"
#include "failure.h"
#include "mice-message.h"
#include "timer.h"

#define MAX_WAITING 8
#define WAITING_MS 10000

struct client {
	struct lan *lan;
	GSocket *socket;
	guint watch;
	struct timer timeout;
	guint8 unread[MICE_MAX_MESSAGE_BYTES];
	size_t length;
	guint8 source_id[16];
};

struct lan {
	const struct settings *settings;
	const struct lan_handlers *handlers;
	void *user_data;
	GSocket *listener;
	guint watch;
	struct announcement *announcement;
	/* The clients that have sent no request yet, the oldest first. */
	GQueue waiting;
	struct client *taken;
};

static void
drop(void *data)
{
	struct client *client = data;

	if (client->lan->taken == client)
		client->lan->taken = NULL;
	g_queue_remove(&client->lan->waiting, client);
	timer_stop(&client->timeout);
	g_source_remove(client->watch);
	g_object_unref(client->socket);
	g_free(client);
}

static void
send_stop(struct client *client)
{
	g_autoptr(GByteArray) stop =
	        mice_message_write_stop(client->lan->settings->name, client->source_id);

	g_socket_send(client->socket, (char *)stop->data, stop->len, NULL, NULL);
}

static bool
offer_to_sink(struct client *client, const struct mice_message *message)
{
	struct lan *lan = client->lan;
	g_autoptr(GSocketAddress) remote = g_socket_get_remote_address(client->socket, NULL);
	g_autoptr(GInetSocketAddress) server = NULL;

	if (!remote || message->rtsp_port == 0)
		return false;
	server = g_object_new(
	        G_TYPE_INET_SOCKET_ADDRESS, "address",
	        g_inet_socket_address_get_address(G_INET_SOCKET_ADDRESS(remote)), "port",
	        message->rtsp_port, "scope-id",
	        g_socket_address_get_family(remote) == G_SOCKET_FAMILY_IPV6
	                ? g_inet_socket_address_get_scope_id(G_INET_SOCKET_ADDRESS(remote))
	                : 0,
	        NULL);
	memcpy(client->source_id, message->source_id, sizeof client->source_id);
	if (!lan->handlers->asked(lan->user_data, message->name, server)) {
		send_stop(client);
		return false;
	}
	g_queue_remove(&lan->waiting, client);
	timer_stop(&client->timeout);
	lan->taken = client;
	return true;
}

/* False if the connection is to end. */
static bool
read_messages(struct client *client)
{
	struct mice_message message;
	gssize used;

	while ((used = mice_message_read(client->unread, client->length, &message)) > 0) {
		client->length -= used;
		memmove(client->unread, client->unread + used, client->length);
		if (message.command == MICE_STOP_PROJECTION)
			return false;
		if (client == client->lan->taken)
			continue;
		if (message.command != MICE_SOURCE_READY || !offer_to_sink(client, &message))
			return false;
	}
	return used == 0;
}

static gboolean
handle_readable(int fd, GIOCondition condition, gpointer data)
{
	struct client *client = data;
	struct lan *lan = client->lan;
	gssize got = g_socket_receive(client->socket, (char *)client->unread + client->length,
	                              sizeof client->unread - client->length, NULL, NULL);
	bool was_taken;

	client->length += MAX(got, 0);
	if (got > 0 && read_messages(client))
		return G_SOURCE_CONTINUE;
	was_taken = client == lan->taken;
	drop(client);
	if (was_taken)
		lan->handlers->left(lan->user_data);
	return G_SOURCE_CONTINUE;
}

static gboolean
handle_connection(int fd, GIOCondition condition, gpointer data)
{
	struct lan *lan = data;
	GSocket *socket = g_socket_accept(lan->listener, NULL, NULL);
	struct client *client;

	if (!socket)
		return G_SOURCE_CONTINUE;
	if (lan->waiting.length == MAX_WAITING)
		drop(g_queue_peek_head(&lan->waiting));
	g_socket_set_blocking(socket, FALSE);
	client = g_new0(struct client, 1);
	client->lan = lan;
	client->socket = socket;
	client->watch = g_unix_fd_add(g_socket_get_fd(socket), G_IO_IN, handle_readable, client);
	timer_start(&client->timeout, WAITING_MS, drop, client);
	g_queue_push_tail(&lan->waiting, client);
	return G_SOURCE_CONTINUE;
}

static GSocket *
listen_on(GSocketAddress *address, GError **error)
{
	g_autoptr(GSocket) socket =
	        g_socket_new(g_socket_address_get_family(address), G_SOCKET_TYPE_STREAM, 0, error);

	if (!socket || !g_socket_bind(socket, address, TRUE, error) ||
	    !g_socket_listen(socket, error))
		return NULL;
	g_socket_set_blocking(socket, FALSE);
	return g_steal_pointer(&socket);
}

struct lan *
lan_open(const struct settings *settings, const struct lan_handlers *handlers, void *user_data,
         GError **error)
{
	g_autoptr(GSocketAddress) address =
	        g_inet_socket_address_new_from_string(settings->lan_address, settings->lan_port);
	g_autoptr(GError) cause = NULL;
	GSocket *listener = address ? listen_on(address, &cause) : NULL;
	struct lan *lan;

	if (!listener) {
		set_failure(error, "Cannot listen on miracast.lan_bind, port %d of %s. %s.",
		            settings->lan_port, settings->lan_address,
		            cause ? cause->message : "That is no IP address");
		return NULL;
	}
	lan = g_new(struct lan, 1);
	*lan = (struct lan){
		.settings = settings,
		.handlers = handlers,
		.user_data = user_data,
		.listener = listener,
		.watch = g_unix_fd_add(g_socket_get_fd(listener), G_IO_IN, handle_connection, lan),
		.announcement = announcement_start(settings->name, G_INET_SOCKET_ADDRESS(address)),
	};
	return lan;
}

void
lan_stop_source(struct lan *lan)
{
	if (!lan->taken)
		return;
	send_stop(lan->taken);
	drop(lan->taken);
}

void
lan_close(struct lan *lan)
{
	lan_stop_source(lan);
	while (lan->waiting.length > 0)
		drop(g_queue_peek_head(&lan->waiting));
	g_clear_pointer(&lan->announcement, announcement_stop);
	g_source_remove(lan->watch);
	g_object_unref(lan->listener);
	g_free(lan);
}
