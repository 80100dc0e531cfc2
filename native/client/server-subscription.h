/* Mullion's side of a subscription, and the calls that keep it up to date. The caller locks. */
#pragma once

#include "registrations.h"
#include "route.h"

struct server_subscription {
	/* Empty for a subscription that polls. */
	char address[ENDPOINT_SIZE];
	/* The listener's public key. Empty without keys. */
	char public_key[KEY_SIZE];
	struct registration *registrations;
	/* Mullion's id for the subscription, which changes when the subscription is restored. */
	int64_t id;
	/* The sequence number of the last event that was received under this id. */
	int64_t sequence;
	/* False while Mullion may lack some of the registrations. */
	bool is_complete;
};

/* Subscribes and registers anew, unless Mullion still knows it. */
code_t server_subscription_confirm(struct server_subscription *server, const struct route *route);
code_t server_subscription_register(struct server_subscription *server, const struct route *route,
                                    enum EVENTCATEGORY category, long event_id,
                                    struct callback callback);
code_t server_subscription_unregister(struct server_subscription *server, const struct route *route,
                                      enum EVENTCATEGORY category, long event_id);
code_t server_subscription_cancel(int64_t id, const struct route *route);
