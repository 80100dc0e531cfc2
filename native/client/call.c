#include "call.h"

#include <pthread.h>
#include <stdlib.h>

#include "pool.h"
#include "subscriptions.h"

/* The parent's sockets and locks are no use to a child, which starts afresh at its first call. */
static void
handle_fork_in_child(void)
{
	wire_forget_context();
	pool_forget();
	subscriptions_forget();
}

__attribute__((constructor)) static void
watch_for_forks(void)
{
	pthread_atfork(NULL, NULL, handle_fork_in_child);
}

code_t
call_prepare(struct route *route)
{
	code_t code = route_from_environment(route);

	return code ? code : subscriptions_keep_alive(route);
}

code_t
call_for_reply(const char *method, const ProtobufCMessage *request, ProtobufCMessage **reply)
{
	struct route route;
	code_t code = call_prepare(&route);

	return code ? code : rpc_call(&route, method, request, reply);
}

code_t
call(const char *method, const ProtobufCMessage *request)
{
	return call_for_reply(method, request, NULL);
}

char *
join_lines(char *const *items, size_t count)
{
	size_t size = 1;
	char *text;

	for (size_t i = 0; i < count; i++)
		size += strlen(items[i]) + 1;
	if (!(text = calloc(1, size)))
		return NULL;
	for (size_t i = 0; i < count; i++)
		strcat(strcat(text, i ? "\n" : ""), items[i]);
	return text;
}
