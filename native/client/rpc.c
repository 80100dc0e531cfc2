#include "rpc.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "pool.h"
#include "rpcz.pb-c.h"

struct call {
	const struct route *route;
	const char *method;
	uint64_t id;
	struct connection *connection;
};

static code_t
send_request(struct call *call, const ProtobufCMessage *request)
{
	Rpcz__RpcRequestHeader header = RPCZ__RPC_REQUEST_HEADER__INIT;

	header.service = "WebBrowser";
	header.method = (char *)call->method;
	for (;;) {
		code_t code = pool_take(call->route, &call->connection);
		int error;

		if (code)
			return code;
		if (route_left_ms(call->route, call->route->timeout_ms) == 0) {
			pool_give_back(call->connection);
			return outcome(WB_API_ERR_SYSTEM_ERROR,
			               "%s could not be sent to %s within %" PRId64 " ms.",
			               call->method, call->route->endpoint,
			               call->route->timeout_ms);
		}
		if (wire_send(&call->connection->wire, NULL, &call->id, &header.base, request))
			return WB_API_SUCCESS;
		error = errno;
		connection_destroy(call->connection);
		/* With EAGAIN the connection broke before anything left, so another may take it. */
		if (error == ENOMEM)
			return outcome_no_memory();
		if (error != EAGAIN)
			return outcome(WB_API_ERR_SYSTEM_ERROR, "%s could not be sent (%s).",
			               call->method, zmq_strerror(error));
	}
}

static code_t
await_reply(struct call *call, struct envelope *envelope)
{
	const struct route *route = call->route;
	struct wire *wire = &call->connection->wire;

	for (;;) {
		zmq_pollitem_t items[] = { { wire->socket, 0, ZMQ_POLLIN, 0 },
			                   { wire->monitor, 0, ZMQ_POLLIN, 0 } };
		int left_ms = route_left_ms(route, route->timeout_ms);

		if (zmq_poll(items, 2, left_ms) < 0 && errno != EINTR)
			return outcome(WB_API_ERR_SYSTEM_ERROR, "Cannot wait for %s (%s).",
			               call->method, zmq_strerror(errno));
		if (items[0].revents && wire_receive(wire, envelope)) {
			if (memcmp(zmq_msg_data(&envelope->call_id), &call->id, CALL_ID_SIZE) == 0)
				return WB_API_SUCCESS;
			envelope_close(envelope);
		}
		if (items[1].revents)
			return outcome(WB_API_ERR_SYSTEM_ERROR,
			               "The connection to %s was lost during %s, which may or may "
			               "not have taken effect.",
			               route->endpoint, call->method);
		if (left_ms == 0)
			return outcome(WB_API_ERR_SYSTEM_ERROR,
			               "%s got no answer from %s within %" PRId64 " ms.",
			               call->method, route->endpoint, route->timeout_ms);
	}
}

static code_t
read_code(const ProtobufCMessage *reply)
{
	Webbrowser__Reply start;

	/* Every reply starts as Reply does. */
	memcpy(&start, reply, sizeof start);
	return start.code ? outcome(start.code, "%s", or_empty(start.message)) : outcome_success();
}

static code_t
read_reply(const char *method, struct envelope *envelope, ProtobufCMessage **reply)
{
	const ProtobufCMethodDescriptor *descriptor =
	        protobuf_c_service_descriptor_get_method_by_name(
	                &webbrowser__web_browser__descriptor, method);
	Rpcz__RpcResponseHeader *header =
	        frame_unpack(&envelope->header, &rpcz__rpc_response_header__descriptor);
	ProtobufCMessage *body = frame_unpack(&envelope->body, descriptor->output);
	code_t code;

	if (header && header->status != RPCZ__RPC_RESPONSE_HEADER__STATUS_CODE__OK)
		code = outcome(WB_API_ERR_SYSTEM_ERROR, "%s was refused with RPC error %d: %s",
		               method, (int)header->application_error, or_empty(header->error));
	else if (!header || !body)
		code = outcome(WB_API_ERR_SYSTEM_ERROR, "The reply to %s cannot be read.", method);
	else
		code = read_code(body);

	if (reply &&
	    (!code || (code > 0 && descriptor->output == &webbrowser__id_reply__descriptor)))
		*reply = body;
	else
		message_free(body);
	message_free(header);
	return code;
}

code_t
rpc_call(const struct route *route, const char *method, const ProtobufCMessage *request,
         ProtobufCMessage **reply)
{
	static _Atomic unsigned long last_id;
	struct call call = { .route = route, .method = method, .id = ++last_id };
	struct envelope envelope;
	code_t code;

	if ((code = send_request(&call, request)))
		return code;
	if ((code = await_reply(&call, &envelope))) {
		connection_destroy(call.connection);
		return code;
	}
	pool_give_back(call.connection);
	code = read_reply(method, &envelope, reply);
	envelope_close(&envelope);
	return code;
}
