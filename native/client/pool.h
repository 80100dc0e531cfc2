/*
 * Connections to Mullion. A call has one to itself, so that threads do not wait for each other, and
 * one that has failed is closed with all that is in it: a late reply, or an unsent request.
 */
#pragma once

#include "route.h"
#include "wire.h"

struct connection {
	struct wire wire;
	/* The route that the connection was made with. */
	struct route route;
	struct connection *next; /* the pool's idle connections */
};

/* Gives an idle connection, or waits for Mullion to accept a new one. */
code_t pool_take(const struct route *route, struct connection **connection);
void pool_give_back(struct connection *connection);
void connection_destroy(struct connection *connection);

/* Waits until Mullion accepts a connection. */
code_t pool_wait_for_server(const struct route *route);
/* Counts the connections made. While it stays the same, they lead to the same run of Mullion. */
unsigned long pool_epoch(void);

/* For the child of a fork. */
void pool_forget(void);
