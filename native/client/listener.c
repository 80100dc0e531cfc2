#include "listener.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "endpoint.h"
#include "rpc.h"
#include "rpcz.pb-c.h"

#define MAX_EVENT_BYTES (64 << 20)
/* The time between checks: while Mullion is down, and while it is up but does not connect. */
#define AWAY_MS 100
#define UNCONNECTED_MS 2000
#define NO_CHECK INT64_MAX

enum fault {
	UNREADABLE_HEADER = -1,
	NO_SUCH_SERVICE = -2,
	NO_SUCH_METHOD = -3,
	UNREADABLE_MESSAGE = -4,
};

struct listener {
	struct wire wire;
	char address[ENDPOINT_SIZE];
	char public_key[KEY_SIZE];
	int stop_fd;
	const struct listener_handlers *handlers;
	void *data;
	/* The signal mask of the thread that subscribed. */
	sigset_t program_signals;
	int peers;
	int64_t check_at_ms;
};

static _Thread_local struct listener *own_listener;

static void
hang_up(struct listener *listener)
{
	if (!listener->wire.socket)
		return;
	endpoint_remove_file(listener->address);
	wire_close(&listener->wire);
}

static enum fault
check_header(zmq_msg_t *frame)
{
	Rpcz__RpcRequestHeader *header = frame_unpack(frame, &rpcz__rpc_request_header__descriptor);
	enum fault fault = 0;

	if (!header)
		fault = UNREADABLE_HEADER;
	else if (strcmp(or_empty(header->service), "EventService") != 0)
		fault = NO_SUCH_SERVICE;
	else if (strcmp(or_empty(header->method), "notify") != 0)
		fault = NO_SUCH_METHOD;
	message_free(header);
	return fault;
}

static void
answer(struct listener *listener, struct envelope *request, enum fault fault)
{
	Rpcz__RpcResponseHeader header = RPCZ__RPC_RESPONSE_HEADER__INIT;
	Webbrowser__Reply reply = WEBBROWSER__REPLY__INIT;

	SET(header, status,
	    fault ? RPCZ__RPC_RESPONSE_HEADER__STATUS_CODE__APPLICATION_ERROR
	          : RPCZ__RPC_RESPONSE_HEADER__STATUS_CODE__OK);
	header.has_application_error = fault != 0;
	header.application_error = fault;
	SET(reply, code, WB_API_SUCCESS);
	/* A callback may have unsubscribed. */
	if (listener->wire.socket)
		wire_send(&listener->wire, &request->peer, zmq_msg_data(&request->call_id),
		          &header.base, fault ? NULL : &reply.base);
}

/* A program that a callback starts inherits its signal mask, which must not be our full one. */
static bool
pass_on(struct listener *listener, const Webbrowser__Event *event)
{
	sigset_t all;
	bool is_ours;

	pthread_sigmask(SIG_SETMASK, &listener->program_signals, &all);
	is_ours = listener->handlers->event(listener->data, event);
	pthread_sigmask(SIG_SETMASK, &all, NULL);
	return is_ours;
}

static void
serve_request(struct listener *listener)
{
	struct envelope request;
	Webbrowser__Event *event = NULL;
	enum fault fault;

	if (!wire_receive(&listener->wire, &request))
		return;
	fault = check_header(&request.header);
	if (!fault && !(event = frame_unpack(&request.body, &webbrowser__event__descriptor)))
		fault = UNREADABLE_MESSAGE;
	if (fault || pass_on(listener, event))
		answer(listener, &request, fault);
	message_free(event);
	envelope_close(&request);
}

static void
count_peers(struct listener *listener)
{
	for (int event; (event = wire_take_event(&listener->wire));) {
		listener->peers += event == ZMQ_EVENT_ACCEPTED ? 1 : -1;
		if (event == ZMQ_EVENT_DISCONNECTED)
			listener->check_at_ms = 0;
	}
}

static void
check_connection(struct listener *listener)
{
	if (!listener->handlers->check(listener->data))
		listener->check_at_ms = now_ms() + AWAY_MS;
	else
		listener->check_at_ms = listener->peers > 0 ? NO_CHECK : now_ms() + UNCONNECTED_MS;
}

static long
time_to_check(const struct listener *listener)
{
	int64_t left_ms = listener->check_at_ms - now_ms();

	return listener->check_at_ms == NO_CHECK ? -1 : left_ms < 0 ? 0 : left_ms;
}

static void *
run(void *data)
{
	struct listener *listener = own_listener = data;

	pthread_setname_np(pthread_self(), "mullion-events");
	while (listener->wire.socket) {
		zmq_pollitem_t items[] = {
			{ NULL, listener->stop_fd, ZMQ_POLLIN, 0 },
			{ listener->wire.socket, 0, ZMQ_POLLIN, 0 },
			{ listener->wire.monitor, 0, ZMQ_POLLIN, 0 },
		};

		zmq_poll(items, 3, time_to_check(listener));
		if (items[0].revents)
			hang_up(listener);
		else if (items[1].revents)
			serve_request(listener);
		else if (items[2].revents)
			count_peers(listener);
		else if (time_to_check(listener) == 0)
			check_connection(listener);
	}
	listener->handlers->end(listener->data);
	return NULL;
}

static code_t
open_endpoint(struct listener *listener, const char *url, const struct route *route)
{
	static const char domain[] = "mullion";
	int64_t max_bytes = MAX_EVENT_BYTES;
	code_t code;

	if (listener->stop_fd < 0)
		return outcome(WB_API_ERR_SYSTEM_ERROR, "Cannot make an eventfd (%s).",
		               zmq_strerror(errno));
	if ((code = wire_open(&listener->wire, ZMQ_ROUTER,
	                      ZMQ_EVENT_ACCEPTED | ZMQ_EVENT_DISCONNECTED)))
		return code;
	/* With a ZAP domain libzmq refuses ZMTP 1.0, as which a web page's request could pass. */
	zmq_setsockopt(listener->wire.socket, ZMQ_ZAP_DOMAIN, domain, strlen(domain));
	zmq_setsockopt(listener->wire.socket, ZMQ_MAXMSGSIZE, &max_bytes, sizeof max_bytes);
	/* A Mullion on another machine may lose power without a word. */
	wire_set(&listener->wire, ZMQ_TCP_KEEPALIVE, 1);
	wire_set(&listener->wire, ZMQ_TCP_KEEPALIVE_IDLE, 10);
	wire_set(&listener->wire, ZMQ_TCP_KEEPALIVE_INTVL, 5);
	if ((code = keys_secure_listener(&route->keys, &listener->wire, listener->public_key)) ||
	    (code = endpoint_bind(&listener->wire, url, route, listener->address)))
		wire_close(&listener->wire);
	return code;
}

code_t
listener_create(const char *url, const struct route *route, struct listener **created)
{
	struct listener *listener = calloc(1, sizeof *listener);
	code_t code;

	if (!listener)
		return outcome_no_memory();
	listener->stop_fd = eventfd(0, EFD_CLOEXEC);
	if ((code = open_endpoint(listener, url, route)))
		listener_destroy(listener);
	else
		*created = listener;
	return code;
}

const char *
listener_address(const struct listener *listener)
{
	return listener->address;
}

const char *
listener_key(const struct listener *listener)
{
	return listener->public_key;
}

code_t
listener_start(struct listener *listener, const struct listener_handlers *handlers, void *data)
{
	sigset_t all, own;
	pthread_t thread;
	int error;

	listener->handlers = handlers;
	listener->data = data;
	listener->check_at_ms = now_ms() + UNCONNECTED_MS;
	/* The program's signals are for its own threads. */
	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &own);
	listener->program_signals = own;
	error = pthread_create(&thread, NULL, run, listener);
	pthread_sigmask(SIG_SETMASK, &own, NULL);
	if (error)
		return outcome(WB_API_ERR_SYSTEM_ERROR, "Cannot start a thread (%s).",
		               zmq_strerror(error));
	pthread_detach(thread);
	return WB_API_SUCCESS;
}

void
listener_stop(struct listener *listener)
{
	if (listener == own_listener)
		hang_up(listener);
	else
		eventfd_write(listener->stop_fd, 1);
}

void
listener_destroy(struct listener *listener)
{
	hang_up(listener);
	if (listener->stop_fd >= 0)
		close(listener->stop_fd);
	free(listener);
}
