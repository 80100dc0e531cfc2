/* Lets a burst of lines pass, and then so many a second. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct limiter {
	int burst, per_second;
	/* When the whole burst is allowed again. */
	int64_t rested_at;
};

static inline bool
limiter_allows(struct limiter *limiter, int64_t now)
{
	int64_t cost_ms = 1000 / limiter->per_second;
	int64_t rested_at = (limiter->rested_at > now ? limiter->rested_at : now) + cost_ms;

	if (rested_at - now > limiter->burst * cost_ms)
		return false;
	limiter->rested_at = rested_at;
	return true;
}
