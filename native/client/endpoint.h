/* Binds a subscriber's endpoint, and works out the address at which Mullion can reach it. */
#pragma once

#include "route.h"
#include "wire.h"

/* Stores that address in `announced`. It differs from the URL for a wildcard, a name or port 0. */
code_t endpoint_bind(struct wire *wire, const char *url, const struct route *route,
                     char announced[ENDPOINT_SIZE]);
/* Removes an ipc:// endpoint's file, which libzmq leaves behind. */
void endpoint_remove_file(const char *announced);
bool endpoint_takes_any_port(const char *url);
