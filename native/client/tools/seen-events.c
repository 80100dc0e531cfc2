#include "seen-events.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "tool.h"

#define KEPT_EVENTS 1024
#define KEPT_SUBSCRIBERS 64

struct seen {
	enum EVENTCATEGORY category;
	long id;
	char *data;
};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t arrival = PTHREAD_COND_INITIALIZER;
static struct seen ring[KEPT_EVENTS];
static unsigned long first, end;

static unsigned long subscribers[KEPT_SUBSCRIBERS];
static unsigned long subscriber_count;

enum WBRETURNCODES
subscribe_until_exit(unsigned long *subscriber, const char *url)
{
	enum WBRETURNCODES code = subscribeToEventService(subscriber, url);

	if (code == WB_API_SUCCESS)
		subscribers[subscriber_count++ % KEPT_SUBSCRIBERS] = *subscriber;
	return code;
}

void
unsubscribe_all(void)
{
	for (size_t i = 0; i < KEPT_SUBSCRIBERS && subscribers[i]; i++)
		unsubscribeFromEventService(subscribers[i]);
}

void
record_event(const struct wbEvent *event, void *user)
{
	struct seen *slot;

	print_event(event);
	pthread_mutex_lock(&lock);
	slot = &ring[end++ % KEPT_EVENTS];
	free(slot->data);
	*slot = (struct seen){ event->category, event->eventID, strdup(event->data) };
	if (end - first > KEPT_EVENTS)
		first++;
	pthread_cond_signal(&arrival);
	pthread_mutex_unlock(&lock);
}

static bool
take(enum EVENTCATEGORY category, long event_id, const char *data)
{
	for (unsigned long at = first; at != end; at++) {
		const struct seen *seen = &ring[at % KEPT_EVENTS];

		if (seen->category == category && seen->id == event_id &&
		    (!data || (seen->data && strcmp(seen->data, data) == 0))) {
			first = at + 1;
			return true;
		}
	}
	return false;
}

bool
await_event(enum EVENTCATEGORY category, long event_id, const char *data, long timeout_ms)
{
	struct timespec deadline;
	bool has_come;

	clock_gettime(CLOCK_MONOTONIC, &deadline);
	deadline.tv_nsec += timeout_ms % 1000 * 1000000;
	deadline.tv_sec += timeout_ms / 1000 + deadline.tv_nsec / 1000000000;
	deadline.tv_nsec %= 1000000000;
	pthread_mutex_lock(&lock);
	while (!(has_come = take(category, event_id, data)) &&
	       pthread_cond_clockwait(&arrival, &lock, CLOCK_MONOTONIC, &deadline) == 0)
		continue;
	pthread_mutex_unlock(&lock);
	return has_come;
}
