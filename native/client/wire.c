#include "wire.h"

#include <errno.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

static pthread_mutex_t context_lock = PTHREAD_MUTEX_INITIALIZER;
/* The context is never ended: that could block the exit, and other threads may still be calling. */
static void *context;

static void *
create_socket(int type)
{
	void *shared;

	pthread_mutex_lock(&context_lock);
	if (!context)
		context = zmq_ctx_new();
	shared = context;
	pthread_mutex_unlock(&context_lock);
	return shared ? zmq_socket(shared, type) : NULL;
}

void
wire_forget_context(void)
{
	context_lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
	context = NULL;
}

/* A signal can interrupt even the calls of libzmq that never wait. */
bool
socket_connect(void *socket, const char *address)
{
	while (zmq_connect(socket, address) < 0) {
		if (errno != EINTR)
			return false;
	}
	return true;
}

static bool
open_monitor(struct wire *wire, int events)
{
	static _Atomic unsigned long last_number;
	char address[64];
	int zero = 0;

	snprintf(address, sizeof address, "inproc://monitor-%lu", ++last_number);
	wire->monitor = create_socket(ZMQ_PAIR);
	/* With a high-water mark, unread events would block libzmq's I/O thread. */
	if (!wire->monitor || zmq_setsockopt(wire->monitor, ZMQ_RCVHWM, &zero, sizeof zero) < 0)
		return false;
	while (zmq_socket_monitor(wire->socket, address, events) < 0) {
		if (errno != EINTR)
			return false;
	}
	return socket_connect(wire->monitor, address);
}

code_t
wire_open(struct wire *wire, int type, int events)
{
	int error;

	*wire = (struct wire){ .socket = create_socket(type), .is_router = type == ZMQ_ROUTER };
	if (wire->socket && open_monitor(wire, events)) {
		wire_set(wire, ZMQ_LINGER, 0);
		return WB_API_SUCCESS;
	}
	error = errno;
	wire_close(wire);
	return outcome(WB_API_ERR_SYSTEM_ERROR, "Cannot make a socket (%s).", zmq_strerror(error));
}

void
wire_close(struct wire *wire)
{
	if (wire->socket) {
		/* First, or the I/O thread would wait for ever to report to a closed monitor. */
		zmq_socket_monitor(wire->socket, NULL, 0);
		zmq_close(wire->socket);
	}
	if (wire->monitor)
		zmq_close(wire->monitor);
	wire->socket = wire->monitor = NULL;
}

void
wire_set(struct wire *wire, int option, int value)
{
	zmq_setsockopt(wire->socket, option, &value, sizeof value);
}

int
wire_take_event(struct wire *wire)
{
	struct __attribute__((packed)) {
		uint16_t type;
		uint32_t value;
	} event;
	char address;

	/* Two frames, which libzmq cuts to these buffers: the event and its value, then an address.
	 */
	while (zmq_recv(wire->monitor, &event, sizeof event, ZMQ_DONTWAIT) < 0) {
		if (errno != EINTR)
			return 0;
	}
	while (zmq_recv(wire->monitor, &address, sizeof address, 0) < 0 && errno == EINTR)
		continue;
	wire->event_value = event.value;
	return event.type;
}

bool
wire_send_frame(struct wire *wire, const void *bytes, size_t size, int more)
{
	while (zmq_send(wire->socket, bytes, size, ZMQ_DONTWAIT | more) < 0) {
		if (errno != EINTR)
			return false;
	}
	return true;
}

bool
wire_send(struct wire *wire, zmq_msg_t *peer, const void *call_id, const ProtobufCMessage *header,
          const ProtobufCMessage *body)
{
	size_t header_size = protobuf_c_message_get_packed_size(header);
	size_t body_size = body ? protobuf_c_message_get_packed_size(body) : 0;
	uint8_t *bytes = malloc(header_size + body_size + 1);
	bool sent;

	if (!bytes)
		return false;
	protobuf_c_message_pack(header, bytes);
	if (body)
		protobuf_c_message_pack(body, bytes + header_size);
	sent = (!peer ||
	        wire_send_frame(wire, zmq_msg_data(peer), zmq_msg_size(peer), ZMQ_SNDMORE)) &&
	       wire_send_frame(wire, "", 0, ZMQ_SNDMORE) &&
	       wire_send_frame(wire, call_id, CALL_ID_SIZE, ZMQ_SNDMORE) &&
	       wire_send_frame(wire, bytes, header_size, ZMQ_SNDMORE) &&
	       wire_send_frame(wire, bytes + header_size, body_size, 0);
	free(bytes);
	return sent;
}

static bool
receive_frame(struct wire *wire, zmq_msg_t *frame)
{
	while (zmq_msg_recv(frame, wire->socket, ZMQ_DONTWAIT) < 0) {
		if (errno != EINTR)
			return false;
	}
	return true;
}

bool
wire_receive(struct wire *wire, struct envelope *envelope)
{
	zmq_msg_t *frames[] = { &envelope->peer, &envelope->delimiter, &envelope->call_id,
		                &envelope->header, &envelope->body };
	size_t count = wire->is_router ? 0 : 1;

	for (size_t i = 0; i < COUNT(frames); i++)
		zmq_msg_init(frames[i]);
	for (bool more = true; more; count++) {
		/* Frames past the last overwrite it. */
		zmq_msg_t *frame = count < COUNT(frames) ? frames[count] : &envelope->body;

		if (!receive_frame(wire, frame))
			break;
		more = zmq_msg_more(frame);
	}
	if (count == COUNT(frames) && zmq_msg_size(&envelope->delimiter) == 0 &&
	    zmq_msg_size(&envelope->call_id) == CALL_ID_SIZE)
		return true;
	envelope_close(envelope);
	return false;
}

void
envelope_close(struct envelope *envelope)
{
	zmq_msg_close(&envelope->peer);
	zmq_msg_close(&envelope->delimiter);
	zmq_msg_close(&envelope->call_id);
	zmq_msg_close(&envelope->header);
	zmq_msg_close(&envelope->body);
}

void *
frame_unpack(zmq_msg_t *frame, const ProtobufCMessageDescriptor *descriptor)
{
	return protobuf_c_message_unpack(descriptor, NULL, zmq_msg_size(frame),
	                                 zmq_msg_data(frame));
}

void
message_free(void *message)
{
	if (message)
		protobuf_c_message_free_unpacked(message, NULL);
}
