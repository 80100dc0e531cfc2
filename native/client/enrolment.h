/* What Mullion has been told of a subscription, and the telling. The caller does the locking. */
#pragma once

#include "registrations.h"
#include "route.h"

struct enrolment {
	/* Empty for one that polls. */
	char address[ENDPOINT_SIZE];
	/* The listener's. Empty without keys. */
	char public_key[KEY_SIZE];
	struct registration *registrations;
	/* Mullion's id for it, which changes when it is restored. */
	int64_t id;
	/* That of the last event taken under this id. */
	int64_t sequence;
	/* False while Mullion may lack some of the registrations. */
	bool is_whole;
};

/* Subscribes and registers anew, unless Mullion still knows it. */
code_t enrolment_confirm(struct enrolment *enrolment, const struct route *route);
code_t enrolment_register(struct enrolment *enrolment, const struct route *route,
                          enum EVENTCATEGORY category, long event_id, struct callback callback);
code_t enrolment_unregister(struct enrolment *enrolment, const struct route *route,
                            enum EVENTCATEGORY category, long event_id);
code_t enrolment_cancel(int64_t id, const struct route *route);
