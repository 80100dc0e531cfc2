#include "lan.h"

#include <glib-unix.h>
#include <string.h>

#include "announcement.h"
#include "failure.h"
#include "mice-message.h"
#include "timer.h"

#define MOST_WAITING 8
#define WAITING_MS 10000

struct caller {
	struct lan *lan;
	GSocket *socket;
	guint watch;
	struct timer patience;
	guint8 unread[MICE_LONGEST_MESSAGE];
	size_t length;
	guint8 source_id[16];
};

struct lan {
	const struct settings *settings;
	const struct lan_handlers *handlers;
	void *owner;
	GSocket *listener;
	guint watch;
	struct announcement *announcement;
	/* Those that have yet to say what they want, the oldest first. */
	GQueue waiting;
	struct caller *taken;
};

static void
drop(void *data)
{
	struct caller *caller = data;

	if (caller->lan->taken == caller)
		caller->lan->taken = NULL;
	g_queue_remove(&caller->lan->waiting, caller);
	timer_stop(&caller->patience);
	g_source_remove(caller->watch);
	g_object_unref(caller->socket);
	g_free(caller);
}

static void
send_stop(struct caller *caller)
{
	g_autoptr(GByteArray) stop =
	        mice_message_write_stop(caller->lan->settings->name, caller->source_id);

	g_socket_send(caller->socket, (char *)stop->data, stop->len, NULL, NULL);
}

static bool
offer_to_sink(struct caller *caller, const struct mice_message *message)
{
	struct lan *lan = caller->lan;
	g_autoptr(GSocketAddress) remote = g_socket_get_remote_address(caller->socket, NULL);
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
	memcpy(caller->source_id, message->source_id, sizeof caller->source_id);
	if (!lan->handlers->asked(lan->owner, message->name, server)) {
		send_stop(caller);
		return false;
	}
	g_queue_remove(&lan->waiting, caller);
	timer_stop(&caller->patience);
	lan->taken = caller;
	return true;
}

/* False if the connection is to end. */
static bool
read_messages(struct caller *caller)
{
	struct mice_message message;
	gssize used;

	while ((used = mice_message_read(caller->unread, caller->length, &message)) > 0) {
		caller->length -= used;
		memmove(caller->unread, caller->unread + used, caller->length);
		if (message.command == MICE_STOP_PROJECTION)
			return false;
		if (caller == caller->lan->taken)
			continue;
		if (message.command != MICE_SOURCE_READY || !offer_to_sink(caller, &message))
			return false;
	}
	return used == 0;
}

static gboolean
handle_readable(int fd, GIOCondition condition, gpointer data)
{
	struct caller *caller = data;
	struct lan *lan = caller->lan;
	gssize got = g_socket_receive(caller->socket, (char *)caller->unread + caller->length,
	                              sizeof caller->unread - caller->length, NULL, NULL);
	bool was_taken;

	caller->length += MAX(got, 0);
	if (got > 0 && read_messages(caller))
		return G_SOURCE_CONTINUE;
	was_taken = caller == lan->taken;
	drop(caller);
	if (was_taken)
		lan->handlers->left(lan->owner);
	return G_SOURCE_CONTINUE;
}

static gboolean
handle_connection(int fd, GIOCondition condition, gpointer data)
{
	struct lan *lan = data;
	GSocket *socket = g_socket_accept(lan->listener, NULL, NULL);
	struct caller *caller;

	if (!socket)
		return G_SOURCE_CONTINUE;
	if (lan->waiting.length == MOST_WAITING)
		drop(g_queue_peek_head(&lan->waiting));
	g_socket_set_blocking(socket, FALSE);
	caller = g_new0(struct caller, 1);
	caller->lan = lan;
	caller->socket = socket;
	caller->watch = g_unix_fd_add(g_socket_get_fd(socket), G_IO_IN, handle_readable, caller);
	timer_start(&caller->patience, WAITING_MS, drop, caller);
	g_queue_push_tail(&lan->waiting, caller);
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
lan_open(const struct settings *settings, const struct lan_handlers *handlers, void *owner,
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
		.owner = owner,
		.listener = listener,
		.watch = g_unix_fd_add(g_socket_get_fd(listener), G_IO_IN, handle_connection, lan),
		.announcement = announcement_start(settings->name, G_INET_SOCKET_ADDRESS(address)),
	};
	return lan;
}

void
lan_dismiss(struct lan *lan)
{
	if (!lan->taken)
		return;
	send_stop(lan->taken);
	drop(lan->taken);
}

void
lan_close(struct lan *lan)
{
	lan_dismiss(lan);
	while (lan->waiting.length > 0)
		drop(g_queue_peek_head(&lan->waiting));
	g_clear_pointer(&lan->announcement, announcement_stop);
	g_source_remove(lan->watch);
	g_object_unref(lan->listener);
	g_free(lan);
}
