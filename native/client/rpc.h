/* One call of the WebBrowser service. */
#pragma once

#include <string.h>

#include "route.h"
#include "webbrowser.pb-c.h"
#include "wire.h"

/* Sets one of a request's numbers or booleans, which protobuf-c sends only with its has_ flag. */
#define SET(request, field, value) ((request).has_##field = true, (request).field = (value))

/* Clamps to int64, so that a huge value gets its error code and does not wrap. */
static inline int64_t
to_wire(unsigned long value)
{
	uint64_t wide = value;

	return wide > INT64_MAX ? INT64_MAX : (int64_t)wide;
}

static inline ProtobufCBinaryData
to_bytes(const char *text)
{
	return (ProtobufCBinaryData){ strlen(text), (uint8_t *)text };
}

/* protobuf-c leaves an absent string NULL. */
static inline const char *
or_empty(const char *text)
{
	return text ? text : "";
}

/*
 * Gives the reply's code, and makes its message the thread's. On SUCCESS, and if reply is not NULL,
 * the reply is stored there for message_free.
 */
code_t rpc_call(const struct route *route, const char *method, const ProtobufCMessage *request,
                ProtobufCMessage **reply);
