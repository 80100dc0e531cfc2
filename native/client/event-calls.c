/* The calls of the event service. */
#include "call.h"
#include "subscriptions.h"

/* A program unsubscribes on its way out, and must not wait long for a Mullion that hangs. */
#define UNSUBSCRIBE_TIMEOUT_MS 5000
#define MAX_POLL_MS 600000

enum WBRETURNCODES
subscribeToEventService(unsigned long *subscriberID, const char *rpczUrlString)
{
	struct route route;
	code_t code;

	REQUIRE(subscriberID);
	REQUIRE(rpczUrlString);
	code = call_prepare(&route);
	return code ? code : subscriptions_add(rpczUrlString, &route, subscriberID);
}

enum WBRETURNCODES
unsubscribeFromEventService(unsigned long subscriberID)
{
	struct subscription *subscription;
	struct route route;
	int64_t id;
	code_t code = subscription_acquire(subscriberID, &subscription);

	if (code)
		return code;
	subscription_end(subscription);
	id = subscription->server.id;
	route = subscription->route;
	subscription_release(subscription);

	route.started_ms = now_ms();
	route.connects_once = true;
	route_limit_timeouts(&route, UNSUBSCRIBE_TIMEOUT_MS, UNSUBSCRIBE_TIMEOUT_MS);
	return server_subscription_cancel(id, &route);
}

static code_t
prepare(unsigned long id, struct route *route, struct subscription **subscription)
{
	code_t code = call_prepare(route);

	return code ? code : subscription_acquire(id, subscription);
}

/* Without a callback, it unregisters. */
static code_t
set_callback(unsigned long id, enum EVENTCATEGORY category, long event_id,
             const struct callback *callback)
{
	struct subscription *subscription;
	struct route route;
	code_t code = prepare(id, &route, &subscription);

	if (code)
		return code;
	if (callback) {
		code = server_subscription_register(&subscription->server, &route, category,
		                                    event_id, *callback);
	} else {
		code = server_subscription_unregister(&subscription->server, &route, category,
		                                      event_id);
		subscription_await_callback(subscription);
	}
	subscription_release(subscription);
	return code;
}

enum WBRETURNCODES
registerOnEvent(unsigned long subscriberID, enum EVENTCATEGORY category, long eventID,
                eventCallback callback)
{
	REQUIRE(callback);
	return set_callback(subscriberID, category, eventID,
	                    &(struct callback){ .with_data = callback });
}

enum WBRETURNCODES
wbRegisterOnCategory(unsigned long subscriberID, enum EVENTCATEGORY category,
                     eventsCallback callback)
{
	REQUIRE(callback);
	return set_callback(subscriberID, category, WB_ALL_EVENTS,
	                    &(struct callback){ .with_id = callback });
}

enum WBRETURNCODES
wbRegisterOnEvent(unsigned long subscriberID, enum EVENTCATEGORY category, long eventID,
                  wbEventCallback callback, void *user)
{
	REQUIRE(callback);
	return set_callback(subscriberID, category, eventID,
	                    &(struct callback){ .with_details = callback, .user = user });
}

enum WBRETURNCODES
unregisterEvent(unsigned long subscriberID, enum EVENTCATEGORY category, long eventID)
{
	return set_callback(subscriberID, category, eventID, NULL);
}

static code_t
poll_once(struct subscription *subscription, struct route *route, unsigned long timeout_ms)
{
	Webbrowser__PollEventsRequest request = WEBBROWSER__POLL_EVENTS_REQUEST__INIT;
	Webbrowser__PollEventsReply *polled;
	ProtobufCMessage *reply;
	code_t code;

	SET(request, subscriber_id, subscription->server.id);
	SET(request, after, subscription->server.sequence);
	SET(request, timeout_ms, to_wire(timeout_ms));
	route->timeout_ms += timeout_ms <= MAX_POLL_MS ? timeout_ms : 0;
	subscriptions_unlock();
	code = rpc_call(route, "pollEvents", &request.base, &reply);
	subscriptions_lock();

	if (code == WB_API_ERR_INVALID_ID)
		return subscription->has_ended
		               ? outcome_success()
		               : server_subscription_confirm(&subscription->server, route);
	if (code)
		return code;
	polled = (Webbrowser__PollEventsReply *)reply;
	for (size_t i = 0; i < polled->n_events; i++)
		subscription_deliver(subscription, polled->events[i]);
	message_free(reply);
	return outcome_success();
}

enum WBRETURNCODES
wbPollEvents(unsigned long subscriberID, unsigned long timeoutMs)
{
	struct subscription *subscription;
	struct route route;
	code_t code = prepare(subscriberID, &route, &subscription);

	if (code)
		return code;
	if (subscription->is_polled) {
		code = outcome(WB_API_INF_IGNORED, "subscriberID %lu is being polled already.",
		               subscriberID);
	} else {
		subscription->is_polled = true;
		code = poll_once(subscription, &route, timeoutMs);
		subscription->is_polled = false;
	}
	subscription_release(subscription);
	return code;
}

enum WBRETURNCODES
wbNotifyEvent(enum EVENTCATEGORY category, long eventID, const char *data, const char *details)
{
	Webbrowser__NotifyEventRequest request = WEBBROWSER__NOTIFY_EVENT_REQUEST__INIT;

	REQUIRE(data);
	REQUIRE(details);
	SET(request, category, (int)category);
	SET(request, event_id, eventID);
	request.data = (char *)data;
	request.details = (char *)details;
	return call("notifyEvent", &request.base);
}

enum WBRETURNCODES
notifyEvent(enum EVENTCATEGORY category, long eventID, const char *data)
{
	return wbNotifyEvent(category, eventID, data, "{}");
}
