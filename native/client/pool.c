#include "pool.h"

#include <errno.h>
#include <inttypes.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "refusal.h"

#define MAX_IDLE 8
#define RECONNECT_MS 20

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct connection *idle;
static unsigned idle_count;
static _Atomic unsigned long epoch;

void
connection_destroy(struct connection *connection)
{
	wire_close(&connection->wire);
	free(connection);
}

static code_t
wait_until_connected(struct wire *wire, const struct route *route, const char *own_key)
{
	for (;;) {
		zmq_pollitem_t items[] = { { wire->socket, 0, ZMQ_POLLOUT, 0 },
			                   { wire->monitor, 0, ZMQ_POLLIN, 0 } };
		int left_ms = route_left_ms(route, route->connect_timeout_ms);
		int event;
		code_t code;

		if (zmq_poll(items, 2, left_ms) < 0 && errno != EINTR)
			return outcome(WB_API_ERR_SYSTEM_ERROR, "Cannot wait for %s (%s).",
			               route->endpoint, zmq_strerror(errno));
		if ((event = wire_take_event(wire)) == ZMQ_EVENT_HANDSHAKE_FAILED_AUTH)
			return refusal_explain_status(route, wire->event_value, own_key);
		if (event == ZMQ_EVENT_CONNECT_RETRIED)
			return outcome(WB_API_ERR_SYSTEM_ERROR,
			               "Nothing listens at %s. Is Mullion running?",
			               route->endpoint);
		if (event && (code = refusal_explain_hang_up(route)))
			return code;
		if (items[0].revents && !items[1].revents)
			return WB_API_SUCCESS;
		if (left_ms == 0)
			return outcome(WB_API_ERR_SYSTEM_ERROR,
			               "Nothing answered at %s within %" PRId64
			               " ms. Is Mullion running?",
			               route->endpoint, route->connect_timeout_ms);
	}
}

static code_t
connect_wire(struct wire *wire, const struct route *route)
{
	char own_key[KEY_SIZE] = "";
	code_t code = wire_open(wire, ZMQ_DEALER,
	                        ZMQ_EVENT_DISCONNECTED | ZMQ_EVENT_HANDSHAKE_FAILED_AUTH |
	                                ZMQ_EVENT_HANDSHAKE_FAILED_PROTOCOL |
	                                (route->connects_once ? ZMQ_EVENT_CONNECT_RETRIED : 0));

	if (code || (code = keys_secure_caller(&route->keys, wire, own_key)))
		return code;
	/* Nothing is queued for a connection that is not there. */
	wire_set(wire, ZMQ_IMMEDIATE, 1);
	wire_set(wire, ZMQ_RECONNECT_IVL, RECONNECT_MS);
	wire_set(wire, ZMQ_IPV6, strchr(route->endpoint, '[') != NULL);
	if (!socket_connect(wire->socket, route->endpoint))
		return outcome(WB_API_ERR_SYSTEM_ERROR,
		               "Cannot connect to %s (%s). " RPCZDECLAREDCHANNEL
		               " must be like " RPCZDEFAULTCHANNEL " or ipc:///run/mullion.",
		               route->endpoint, zmq_strerror(errno));
	return wait_until_connected(wire, route, own_key);
}

static struct connection *
take_idle(void)
{
	struct connection *connection;

	pthread_mutex_lock(&lock);
	if ((connection = idle)) {
		idle = connection->next;
		idle_count--;
	}
	pthread_mutex_unlock(&lock);
	return connection;
}

code_t
pool_take(const struct route *route, struct connection **taken)
{
	struct connection *connection;
	code_t code;

	while ((connection = take_idle())) {
		if (route_is_same(&connection->route, route) &&
		    !wire_take_event(&connection->wire)) {
			*taken = connection;
			return WB_API_SUCCESS;
		}
		connection_destroy(connection);
	}
	if (!(connection = calloc(1, sizeof *connection)))
		return outcome_no_memory();
	connection->route = *route;
	if ((code = connect_wire(&connection->wire, route))) {
		connection_destroy(connection);
		return code;
	}
	epoch++;
	*taken = connection;
	return WB_API_SUCCESS;
}

void
pool_give_back(struct connection *connection)
{
	bool is_kept;

	pthread_mutex_lock(&lock);
	if ((is_kept = idle_count < MAX_IDLE)) {
		connection->next = idle;
		idle = connection;
		idle_count++;
	}
	pthread_mutex_unlock(&lock);
	if (!is_kept)
		connection_destroy(connection);
}

code_t
pool_wait_for_server(const struct route *route)
{
	struct connection *connection;
	code_t code = pool_take(route, &connection);

	if (!code)
		pool_give_back(connection);
	return code;
}

unsigned long
pool_epoch(void)
{
	return epoch;
}

void
pool_forget(void)
{
	lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
	idle = NULL;
	idle_count = 0;
}
