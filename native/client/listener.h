/* Serves EventService at an endpoint, on a thread of its own. */
#pragma once

#include "route.h"
#include "webbrowser.pb-c.h"

struct listener;

/* All three run on the listener's thread. */
struct listener_handlers {
	/* Returns whether the event was meant for this subscription, and so is to be answered. */
	bool (*event)(void *data, const Webbrowser__Event *event);
	/* Called while Mullion is not connected. Returns whether Mullion knows the subscription. */
	bool (*check)(void *data);
	/* The last handler to run. The endpoint is free, and the listener is to be destroyed. */
	void (*end)(void *data);
};

code_t listener_create(const char *url, const struct route *route, struct listener **listener);
/* Where Mullion can reach it. */
const char *listener_address(const struct listener *listener);
/* The public key by which Mullion knows it. Empty without keys. */
const char *listener_key(const struct listener *listener);
code_t listener_start(struct listener *listener, const struct listener_handlers *handlers,
                      void *data);
/* Does not wait. On the listener's own thread it frees the endpoint at once. */
void listener_stop(struct listener *listener);
/* For one that was never started, or has ended. */
void listener_destroy(struct listener *listener);
