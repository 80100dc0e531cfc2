/* What each of the API's functions does once it has made its request. */
#pragma once

#include "rpc.h"

/* Finds the route to Mullion. If that has restarted, the subscriptions are restored first. */
code_t call_prepare(struct route *route);

code_t call(const char *method, const ProtobufCMessage *request);
/* The reply is for message_free, and is there on SUCCESS only. An IdReply is there with INF_ too.
 */
code_t call_for_reply(const char *method, const ProtobufCMessage *request,
                      ProtobufCMessage **reply);

/* A reply's list as one text, for free. NULL if there is no memory. */
char *join_lines(char *const *items, size_t count);
