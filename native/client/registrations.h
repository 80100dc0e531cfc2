/* One subscription's callbacks. The caller does the locking. */
#pragma once

#include "webBrowserApi.h"

/* One of the three functions is set, or none for an event left out of its category. */
struct callback {
	eventCallback with_data;
	eventsCallback with_id;
	wbEventCallback with_details;
	void *user;
};

/* In the order in which registrations must be sent to Mullion. */
enum scope {
	SCOPE_CATEGORY,
	SCOPE_LEFT_OUT,
	SCOPE_EVENT,
};

struct registration {
	enum scope scope;
	enum EVENTCATEGORY category;
	/* WB_ALL_EVENTS in SCOPE_CATEGORY. */
	long event_id;
	struct callback callback;
	struct registration *next; /* subscription::registrations */
};

/* Called before the request is sent, so that nothing can fail afterwards. NULL without memory. */
struct registration *registration_create(enum EVENTCATEGORY category, long event_id,
                                         struct callback callback);

/* The list takes ownership, and drops an earlier registration for the same event. */
void registrations_add(struct registration **list, struct registration *added);
/* Removes what `removed` names, and takes ownership of it. Returns whether any callback went. */
bool registrations_remove(struct registration **list, struct registration *removed);
void registrations_clear(struct registration **list);

/* The event's own callback, or with SCOPE_CATEGORY its category's. NULL if there is none. */
const struct callback *registrations_find(struct registration *list, enum scope scope,
                                          enum EVENTCATEGORY category, long event_id);
void callback_run(const struct callback *callback, const struct wbEvent *event);
