#include "server-subscription.h"

#include <stdlib.h>

#include "rpc.h"

/* The listener takes its calls in order, so Mullion need not wait for each answer. */
#define MAX_UNANSWERED 256

static code_t
send_registration(const struct server_subscription *server, const struct route *route,
                  const char *method, enum EVENTCATEGORY category, long event_id)
{
	Webbrowser__RegistrationRequest request = WEBBROWSER__REGISTRATION_REQUEST__INIT;

	SET(request, subscriber_id, server->id);
	SET(request, category, (int)category);
	if (event_id != WB_ALL_EVENTS)
		SET(request, event_id, event_id);
	return rpc_call(route, method, &request.base, NULL);
}

static code_t
subscribe(struct server_subscription *server, const struct route *route)
{
	Webbrowser__SubscribeRequest request = WEBBROWSER__SUBSCRIBE_REQUEST__INIT;
	ProtobufCMessage *reply;
	code_t code;

	request.rpcz_url = server->address;
	request.public_key = *server->public_key ? server->public_key : NULL;
	SET(request, max_unanswered, MAX_UNANSWERED);
	SET(request, previous_id, server->id);
	if ((code = rpc_call(route, "subscribeToEventService", &request.base, &reply)))
		return code;
	server->id = ((Webbrowser__SubscribeReply *)reply)->subscriber_id;
	server->sequence = 0;
	message_free(reply);
	return code;
}

static code_t
register_all(struct server_subscription *server, const struct route *route)
{
	for (enum scope scope = SCOPE_CATEGORY; scope <= SCOPE_EVENT; scope++) {
		const char *method =
		        scope == SCOPE_LEFT_OUT ? "unregisterEvent" : "registerOnEvent";

		for (struct registration *item = server->registrations; item; item = item->next) {
			code_t code = item->scope == scope
			                      ? send_registration(server, route, method,
			                                          item->category, item->event_id)
			                      : WB_API_SUCCESS;

			if (code < 0)
				return code;
		}
	}
	return outcome_success();
}

code_t
server_subscription_confirm(struct server_subscription *server, const struct route *route)
{
	code_t code;

	/* That event needs no registration, so asking for it only tests the id. */
	if (server->is_complete &&
	    (code = send_registration(server, route, "registerOnEvent", EV_SYSTEM,
	                              SYSTEM_EV_EVENTS_DROPPED)) != WB_API_ERR_INVALID_ID)
		return code;
	server->is_complete = false;
	if ((code = subscribe(server, route)) || (code = register_all(server, route)))
		return code;
	server->is_complete = true;
	return code;
}

/* ERR_INVALID_ID can mean an unknown event, or that Mullion has forgotten the subscription. */
static code_t
send_or_restore(struct server_subscription *server, const struct route *route, const char *method,
                const struct registration *item)
{
	code_t code = send_registration(server, route, method, item->category, item->event_id);

	if (code != WB_API_ERR_INVALID_ID || (code = server_subscription_confirm(server, route)))
		return code;
	return send_registration(server, route, method, item->category, item->event_id);
}

code_t
server_subscription_register(struct server_subscription *server, const struct route *route,
                             enum EVENTCATEGORY category, long event_id, struct callback callback)
{
	struct registration *added = registration_create(category, event_id, callback);
	code_t code = added ? send_or_restore(server, route, "registerOnEvent", added)
	                    : outcome_no_memory();

	if (code < 0)
		free(added);
	else
		registrations_add(&server->registrations, added);
	return code;
}

code_t
server_subscription_unregister(struct server_subscription *server, const struct route *route,
                               enum EVENTCATEGORY category, long event_id)
{
	struct registration *removed =
	        registration_create(category, event_id, (struct callback){ 0 });
	code_t code = removed ? send_or_restore(server, route, "unregisterEvent", removed)
	                      : outcome_no_memory();

	if (code < 0) {
		free(removed);
		return code;
	}
	if (registrations_remove(&server->registrations, removed))
		return outcome_success();
	return outcome(WB_API_INF_IGNORED, "subscriberID was not registered for that.");
}

code_t
server_subscription_cancel(int64_t id, const struct route *route)
{
	Webbrowser__SubscriberRequest request = WEBBROWSER__SUBSCRIBER_REQUEST__INIT;
	code_t code;

	SET(request, subscriber_id, id);
	code = rpc_call(route, "unsubscribeFromEventService", &request.base, NULL);
	/* After a restart there is nothing to end. */
	return code == WB_API_ERR_INVALID_ID ? outcome_success() : code;
}
