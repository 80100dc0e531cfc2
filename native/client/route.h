/* Where Mullion is, and how long a call may take. */
#pragma once

#include <stdint.h>

#include "outcome.h"

#define ENDPOINT_SIZE 320

struct route {
	char endpoint[ENDPOINT_SIZE];
	/* Both run from started_ms, so all that one API call does shares them. */
	int64_t timeout_ms;
	int64_t connect_timeout_ms;
	int64_t started_ms;
};

int64_t now_ms(void);

/* Reads the environment, and starts the clock. */
code_t route_from_environment(struct route *route);
/* Lowers the two timeouts to these, if they are higher. */
void route_hurry(struct route *route, int64_t timeout_ms, int64_t connect_timeout_ms);
/* What is left of one of its timeouts; never negative. */
int route_left_ms(const struct route *route, int64_t timeout_ms);
