#include "refusal.h"

#include <errno.h>
#include <string.h>
#include <sys/param.h>

#define RIGHT_KEY_WRONG_ADDRESS 500
#define GREETING_TIMEOUT_MS 1000
#define MECHANISM_START 12
#define MECHANISM_END 32

code_t
refusal_explain_status(const struct route *route, uint32_t status, const char *own_key)
{
	if (keys_are_on(&route->keys) && status != RIGHT_KEY_WRONG_ADDRESS)
		return outcome(
		        WB_API_ERR_SYSTEM_ERROR,
		        "Mullion at %s refuses this client: its key %s is not in rpc.client_keys.",
		        route->endpoint, own_key);
	return outcome(WB_API_ERR_SYSTEM_ERROR,
	               "Mullion at %s refuses this address: it is not in rpc.allow.",
	               route->endpoint);
}

static bool
await_bytes(struct wire *wire, int64_t deadline_ms)
{
	zmq_pollitem_t items[] = { { wire->socket, 0, ZMQ_POLLIN, 0 },
		                   { wire->monitor, 0, ZMQ_POLLIN, 0 } };

	while (zmq_poll(items, 2, MAX(deadline_ms - now_ms(), 0)) < 0) {
		if (errno != EINTR)
			return false;
	}
	return items[0].revents;
}

static int
receive(struct wire *wire, void *bytes, size_t most)
{
	int size;

	while ((size = zmq_recv(wire->socket, bytes, most, ZMQ_DONTWAIT)) < 0 && errno == EINTR)
		continue;
	return MIN(size, (int)most);
}

static bool
read_greeting(struct wire *wire, int64_t deadline_ms, char greeting[MECHANISM_END])
{
	/* A ZMTP greeting up to its major version. A server answers with the whole of its own. */
	static const uint8_t start[] = { 0xff, 0, 0, 0, 0, 0, 0, 0, 1, 0x7f, 3 };
	int length = 0;

	while (length < MECHANISM_END && await_bytes(wire, deadline_ms)) {
		char peer[255];
		int peer_size = receive(wire, peer, sizeof peer);
		int size = receive(wire, greeting + length, MECHANISM_END - length);

		if (peer_size < 0 || size < 0)
			return false;
		/* An empty message tells that the connection is made. */
		if (size == 0 && !(wire_send_frame(wire, peer, peer_size, ZMQ_SNDMORE) &&
		                   wire_send_frame(wire, start, sizeof start, 0)))
			return false;
		length += size;
	}
	return length == MECHANISM_END;
}

/* libzmq does not tell the server's mechanism, and reports a mismatch only if it wins a race. */
static bool
ask_for_greeting(const struct route *route, char greeting[MECHANISM_END])
{
	int left_ms = route_left_ms(route, route->connect_timeout_ms);
	struct wire wire;
	bool is_read;

	if (wire_open(&wire, ZMQ_STREAM, ZMQ_EVENT_CLOSED | ZMQ_EVENT_DISCONNECTED))
		return false;
	wire_set(&wire, ZMQ_RECONNECT_IVL, -1);
	wire_set(&wire, ZMQ_IPV6, strchr(route->endpoint, '[') != NULL);
	is_read = socket_connect(wire.socket, route->endpoint) &&
	          read_greeting(&wire, now_ms() + MIN(left_ms, GREETING_TIMEOUT_MS), greeting);
	wire_close(&wire);
	return is_read;
}

code_t
refusal_explain_hang_up(const struct route *route)
{
	char greeting[MECHANISM_END + 1] = "";
	const char *mechanism = ask_for_greeting(route, greeting) ? greeting + MECHANISM_START : "";
	bool has_keys = keys_are_on(&route->keys);

	if (strcmp(mechanism, "CURVE") == 0 && has_keys)
		return outcome(WB_API_ERR_SYSTEM_ERROR,
		               RPCZDECLAREDSERVERKEY " is not the public key of Mullion at %s.",
		               route->endpoint);
	if (strcmp(mechanism, "CURVE") == 0)
		return outcome(WB_API_ERR_SYSTEM_ERROR,
		               "Mullion at %s needs keys: set " RPCZDECLAREDSERVERKEY
		               " and " RPCZDECLAREDSECRETKEYFILE ".",
		               route->endpoint);
	if (strcmp(mechanism, "NULL") == 0 && has_keys)
		return outcome(WB_API_ERR_SYSTEM_ERROR,
		               "Mullion at %s has no keys, and this client has: set "
		               "rpc.secret_key_file there, or unset " RPCZDECLAREDSERVERKEY
		               " and " RPCZDECLAREDSECRETKEYFILE ".",
		               route->endpoint);
	return WB_API_SUCCESS;
}
