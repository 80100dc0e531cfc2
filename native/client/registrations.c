#include "registrations.h"

#include <stdlib.h>

struct registration *
registration_create(enum EVENTCATEGORY category, long event_id, struct callback callback)
{
	struct registration *registration = malloc(sizeof *registration);
	enum scope scope = event_id == WB_ALL_EVENTS ? SCOPE_CATEGORY : SCOPE_EVENT;

	if (registration)
		*registration = (struct registration){ scope, category, event_id, callback, NULL };
	return registration;
}

/* WB_ALL_EVENTS matches every event. */
static bool
matches(const struct registration *item, enum scope scope, enum EVENTCATEGORY category,
        long event_id)
{
	return item->scope == scope && item->category == category &&
	       (event_id == WB_ALL_EVENTS || item->event_id == event_id);
}

static struct registration *
find(struct registration *list, enum scope scope, enum EVENTCATEGORY category, long event_id)
{
	while (list && !matches(list, scope, category, event_id))
		list = list->next;
	return list;
}

static bool
drop(struct registration **list, enum scope scope, const struct registration *like)
{
	bool dropped = false;

	while (*list) {
		struct registration *item = *list;

		if (matches(item, scope, like->category, like->event_id)) {
			*list = item->next;
			free(item);
			dropped = true;
		} else {
			list = &item->next;
		}
	}
	return dropped;
}

void
registrations_add(struct registration **list, struct registration *added)
{
	drop(list, added->scope, added);
	if (added->scope == SCOPE_CATEGORY)
		drop(list, SCOPE_LEFT_OUT, added);
	added->next = *list;
	*list = added;
}

bool
registrations_remove(struct registration **list, struct registration *removed)
{
	bool affected = drop(list, SCOPE_EVENT, removed);

	if (removed->scope == SCOPE_CATEGORY) {
		affected |= drop(list, SCOPE_CATEGORY, removed);
		drop(list, SCOPE_LEFT_OUT, removed);
	} else if (registrations_find(*list, SCOPE_CATEGORY, removed->category,
	                              removed->event_id)) {
		removed->scope = SCOPE_LEFT_OUT;
		registrations_add(list, removed);
		return true;
	}
	free(removed);
	return affected;
}

void
registrations_clear(struct registration **list)
{
	while (*list) {
		struct registration *item = *list;

		*list = item->next;
		free(item);
	}
}

const struct callback *
registrations_find(struct registration *list, enum scope scope, enum EVENTCATEGORY category,
                   long event_id)
{
	bool whole = scope == SCOPE_CATEGORY;
	struct registration *found = find(list, scope, category, whole ? WB_ALL_EVENTS : event_id);

	if (!found || (whole && find(list, SCOPE_LEFT_OUT, category, event_id)))
		return NULL;
	return &found->callback;
}

void
callback_run(const struct callback *callback, const struct wbEvent *event)
{
	if (callback->with_data)
		callback->with_data(event->data);
	else if (callback->with_id)
		callback->with_id(event->eventID, event->data);
	else
		callback->with_details(event, callback->user);
}
