/* A ZeroMQ socket with its monitor, and RPCZ's framing on it. */
#pragma once

#include <protobuf-c/protobuf-c.h>
#include <zmq.h>

#include "outcome.h"

#define CALL_ID_SIZE 8

struct wire {
	void *socket;
	void *monitor;
	bool is_router;
	/* What came with the event that was last taken. */
	uint32_t event_value;
};

/* A request or a reply. The peer is a ROUTER's sender, and empty on a DEALER. */
struct envelope {
	zmq_msg_t peer, delimiter, call_id, header, body;
};

/* The monitor reports these ZMQ_EVENT_* bits. */
code_t wire_open(struct wire *wire, int type, int events);
/* Drops what is unsent. Closing twice is harmless. */
void wire_close(struct wire *wire);
bool socket_connect(void *socket, const char *address);
void wire_set(struct wire *wire, int option, int value);
/* The monitor's next event, or 0. */
int wire_take_event(struct wire *wire);

/* Never waits. `more` is ZMQ_SNDMORE or 0. */
bool wire_send_frame(struct wire *wire, const void *bytes, size_t size, int more);
/* Never waits. On failure errno is EAGAIN if there is no connection. The body may be NULL. */
bool wire_send(struct wire *wire, zmq_msg_t *peer, const void *call_id,
               const ProtobufCMessage *header, const ProtobufCMessage *body);
/* Never waits. False if nothing came, or what came is not RPCZ. */
bool wire_receive(struct wire *wire, struct envelope *envelope);
void envelope_close(struct envelope *envelope);

/* NULL if the frame is no such message. */
void *frame_unpack(zmq_msg_t *frame, const ProtobufCMessageDescriptor *descriptor);
/* Takes NULL too. */
void message_free(void *message);

/* For the child of a fork, which has none of libzmq's threads. */
void wire_forget_context(void);
