/* Where Mullion is, and how long a call may take. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "keys.h"

#define ENDPOINT_SIZE 320

struct route {
	char endpoint[ENDPOINT_SIZE];
	struct keys keys;
	/* Both run from started_ms, so all that one API call does shares them. */
	int64_t timeout_ms;
	int64_t connect_timeout_ms;
	int64_t started_ms;
	/* A refused connection fails the call, which otherwise waits for Mullion to start. */
	bool connects_once;
};

int64_t now_ms(void);

/* Reads the environment, and starts the clock. */
code_t route_from_environment(struct route *route);
/* Whether both lead to the same place, with the same keys. */
bool route_is_same(const struct route *a, const struct route *b);
/* Lowers the two timeouts to these, if they are higher. */
void route_limit_timeouts(struct route *route, int64_t timeout_ms, int64_t connect_timeout_ms);
/* What is left of one of its timeouts; never negative. */
int route_left_ms(const struct route *route, int64_t timeout_ms);
