#include "subscriptions.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "endpoint.h"
#include "pool.h"
#include "rpc.h"

/* A listener's own calls are brief, since the program may be waiting to unsubscribe. */
#define CHECK_TIMEOUT_MS 2000
#define CHECK_CONNECT_TIMEOUT_MS 200

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
/* A callback has returned, or a listener has ended. */
static pthread_cond_t progress = PTHREAD_COND_INITIALIZER;
static struct subscription *live;
/* These two let most calls pass without the lock. */
static _Atomic bool any_live;
static _Atomic unsigned long confirmed_epoch;
static _Thread_local unsigned callback_depth;

void
subscriptions_lock(void)
{
	pthread_mutex_lock(&lock);
}

void
subscriptions_unlock(void)
{
	pthread_mutex_unlock(&lock);
}

void
subscriptions_forget(void)
{
	lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
	progress = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
	live = NULL;
	any_live = false;
}

static struct subscription *
find_by_id(unsigned long id)
{
	struct subscription *subscription = live;

	while (subscription && subscription->id != id)
		subscription = subscription->next;
	return subscription;
}

static struct subscription *
find_by_url(const char *url)
{
	struct subscription *subscription = *url && !endpoint_takes_any_port(url) ? live : NULL;

	while (subscription && strcmp(subscription->url, url) != 0)
		subscription = subscription->next;
	return subscription;
}

static void
destroy(struct subscription *subscription)
{
	if (subscription->listener)
		listener_destroy(subscription->listener);
	registrations_clear(&subscription->server.registrations);
	free(subscription->url);
	free(subscription);
}

code_t
subscription_acquire(unsigned long id, struct subscription **subscription)
{
	subscriptions_lock();
	if ((*subscription = find_by_id(id))) {
		(*subscription)->references++;
		return WB_API_SUCCESS;
	}
	subscriptions_unlock();
	return outcome(WB_API_ERR_INVALID_ID,
	               "subscriberID %lu is no subscription of this program; get one from "
	               "subscribeToEventService.",
	               id);
}

void
subscription_release(struct subscription *subscription)
{
	if (--subscription->references == 0)
		destroy(subscription);
	subscriptions_unlock();
}

static code_t
confirm(struct subscription *subscription, const struct route *route)
{
	unsigned long epoch = pool_epoch();
	code_t code = server_subscription_confirm(&subscription->server, route);

	if (!code)
		subscription->epoch = epoch;
	return code;
}

code_t
subscriptions_keep_alive(const struct route *route)
{
	code_t code = any_live ? pool_wait_for_server(route) : WB_API_SUCCESS;
	unsigned long epoch = pool_epoch();
	bool all_confirmed = true;

	if (code || !any_live || confirmed_epoch == epoch)
		return code;
	subscriptions_lock();
	/* One that cannot be restored is tried again, and is no reason to fail the program's call.
	 */
	for (struct subscription *item = live; item; item = item->next) {
		if (item->epoch != epoch && route_is_same(&item->route, route))
			all_confirmed &= confirm(item, route) == WB_API_SUCCESS;
	}
	if (all_confirmed)
		confirmed_epoch = epoch;
	subscriptions_unlock();
	return code;
}

static void
run_callback(struct subscription *subscription, enum scope scope, const struct wbEvent *event)
{
	const struct callback *found = registrations_find(subscription->server.registrations, scope,
	                                                  event->category, event->eventID);
	struct callback callback;

	if (!found || subscription->has_ended)
		return;
	callback = *found;
	subscription->is_in_callback = true;
	callback_depth++;
	subscriptions_unlock();
	callback_run(&callback, event);
	subscriptions_lock();
	callback_depth--;
	subscription->is_in_callback = false;
	subscription->callbacks_run++;
	pthread_cond_broadcast(&progress);
}

bool
subscription_deliver(struct subscription *subscription, const Webbrowser__Event *message)
{
	struct server_subscription *server = &subscription->server;
	struct wbEvent event = { subscription->id, message->category, message->event_id,
		                 or_empty(message->data),
		                 message->details ? message->details : "{}" };

	if (message->subscriber_id != server->id)
		return false;
	/* Mullion sends an event again if a break lost its answer. */
	if (message->has_sequence && message->sequence <= server->sequence)
		return true;
	server->sequence = message->sequence;
	run_callback(subscription, SCOPE_EVENT, &event);
	run_callback(subscription, SCOPE_CATEGORY, &event);
	return true;
}

void
subscription_await_callback(struct subscription *subscription)
{
	unsigned long callbacks_run = subscription->callbacks_run;

	while (!callback_depth && subscription->is_in_callback &&
	       subscription->callbacks_run == callbacks_run)
		pthread_cond_wait(&progress, &lock);
}

void
subscription_end(struct subscription *subscription)
{
	struct subscription **link = &live;

	while (*link != subscription)
		link = &(*link)->next;
	*link = subscription->next;
	any_live = live != NULL;
	subscription->references--;
	subscription->has_ended = true;
	if (subscription->listener)
		listener_stop(subscription->listener);
	while (!callback_depth && (subscription->listener || subscription->is_in_callback))
		pthread_cond_wait(&progress, &lock);
}

static bool
handle_event(void *data, const Webbrowser__Event *event)
{
	bool is_ours;

	subscriptions_lock();
	is_ours = subscription_deliver(data, event);
	subscriptions_unlock();
	return is_ours;
}

static bool
handle_check(void *data)
{
	struct subscription *subscription = data;
	struct route route = subscription->route;
	bool is_known;

	route.started_ms = now_ms();
	route_limit_timeouts(&route, CHECK_TIMEOUT_MS, CHECK_CONNECT_TIMEOUT_MS);
	if (pool_wait_for_server(&route))
		return false;
	subscriptions_lock();
	is_known = subscription->has_ended || confirm(subscription, &route) == WB_API_SUCCESS;
	subscriptions_unlock();
	return is_known;
}

static void
handle_end(void *data)
{
	struct subscription *subscription = data;

	subscriptions_lock();
	listener_destroy(subscription->listener);
	subscription->listener = NULL;
	pthread_cond_broadcast(&progress);
	subscription_release(subscription);
}

static code_t
start(struct subscription *subscription)
{
	static const struct listener_handlers handlers = { handle_event, handle_check, handle_end };
	code_t code = confirm(subscription, &subscription->route);

	if (code)
		return code;
	/* Use Mullion's id, unless a subscription from its last run has that id. */
	subscription->id = subscription->server.id;
	while (find_by_id(subscription->id))
		subscription->id++;
	if (subscription->listener &&
	    (code = listener_start(subscription->listener, &handlers, subscription)))
		return code;
	subscription->references = subscription->listener ? 2 : 1;
	subscription->next = live;
	live = subscription;
	any_live = true;
	return code;
}

static code_t
create(const char *url, const struct route *route, unsigned long *id)
{
	struct subscription *subscription = calloc(1, sizeof *subscription);
	code_t code;

	if (!subscription || !(subscription->url = strdup(url))) {
		free(subscription);
		return outcome_no_memory();
	}
	subscription->route = *route;
	code = *url ? listener_create(url, route, &subscription->listener) : WB_API_SUCCESS;
	if (subscription->listener) {
		strcpy(subscription->server.address, listener_address(subscription->listener));
		strcpy(subscription->server.public_key, listener_key(subscription->listener));
	}
	if (!code && !(code = pool_wait_for_server(route))) {
		subscriptions_lock();
		if (!(code = start(subscription)))
			*id = subscription->id;
		subscriptions_unlock();
	}
	if (code)
		destroy(subscription);
	return code;
}

code_t
subscriptions_add(const char *url, const struct route *route, unsigned long *id)
{
	struct subscription *existing;

	subscriptions_lock();
	if ((existing = find_by_url(url)))
		*id = existing->id;
	subscriptions_unlock();
	return existing ? outcome_success() : create(url, route, id);
}
