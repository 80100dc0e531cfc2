#include "route.h"

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <time.h>

int64_t
now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

/* An empty variable counts as one that is not set. */
static const char *
read_text(const char *name, const char *fallback)
{
	const char *text = getenv(name);

	return text && *text ? text : fallback;
}

static code_t
read_timeout(const char *name, int64_t fallback, int64_t *timeout_ms)
{
	const char *text = read_text(name, NULL);
	char *end = NULL;

	*timeout_ms = text ? strtoll(text, &end, 10) : fallback;
	if (text && (*end || *timeout_ms < 1 || *timeout_ms > INT32_MAX))
		return outcome(WB_API_ERR_SYSTEM_ERROR,
		               "%s must be from 1 to 2147483647 milliseconds, not \"%.40s\".", name,
		               text);
	return WB_API_SUCCESS;
}

code_t
route_from_environment(struct route *route)
{
	const char *endpoint = read_text(RPCZDECLAREDCHANNEL,
	                                 read_text("LOCATEL_RPCZ_CHANNEL", RPCZDEFAULTCHANNEL));
	code_t code;

	if (strlen(endpoint) >= sizeof route->endpoint)
		return outcome(WB_API_ERR_SYSTEM_ERROR,
		               RPCZDECLAREDCHANNEL " is too long for an endpoint.");
	strcpy(route->endpoint, endpoint);
	route->started_ms = now_ms();
	route->connects_once = false;
	if ((code = keys_init(&route->keys, read_text(RPCZDECLAREDSERVERKEY, ""),
	                      read_text(RPCZDECLAREDSECRETKEYFILE, ""))) ||
	    (code = read_timeout(RPCZDECLAREDTIMEOUT, RPCZDEFAULTTIMEOUT, &route->timeout_ms)) ||
	    (code = read_timeout("RPCZ_CONNECT_TIMEOUT", route->timeout_ms,
	                         &route->connect_timeout_ms)))
		return code;
	route_limit_timeouts(route, route->timeout_ms, route->timeout_ms);
	return WB_API_SUCCESS;
}

bool
route_is_same(const struct route *a, const struct route *b)
{
	return strcmp(a->endpoint, b->endpoint) == 0 && keys_equal(&a->keys, &b->keys);
}

void
route_limit_timeouts(struct route *route, int64_t timeout_ms, int64_t connect_timeout_ms)
{
	route->timeout_ms = MIN(route->timeout_ms, timeout_ms);
	route->connect_timeout_ms = MIN(route->connect_timeout_ms, connect_timeout_ms);
}

int
route_left_ms(const struct route *route, int64_t timeout_ms)
{
	int64_t left = route->started_ms + timeout_ms - now_ms();

	return left < 0 ? 0 : MIN(left, INT_MAX);
}
