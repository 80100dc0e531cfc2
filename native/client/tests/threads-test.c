#include <pthread.h>

#include "harness.h"

#define THREADS 8
#define ROUNDS 3
#define EVENTS 25

struct worker {
	long number;
	unsigned long widget;
	/* Plain, so that ThreadSanitizer tells if a callback runs on after unsubscribing. */
	long received;
	atomic_bool has_all;
};

static void
count_own(const struct wbEvent *event, void *user)
{
	struct worker *worker = user;
	long sender, count;

	CHECK(wbDetailLong(event->details, "from", &sender));
	CHECK(wbDetailLong(event->details, "count", &count));
	if (sender != worker->number)
		return;
	CHECK(count == worker->received++);
	OK(setOpacity(worker->widget, count));
	atomic_store(&worker->has_all, count == EVENTS - 1);
}

static void
run_round(struct worker *worker, bool polls)
{
	unsigned long subscriber;
	char text[64];

	worker->received = 0;
	atomic_store(&worker->has_all, false);
	OK(subscribeToEventService(&subscriber, polls ? "" : ANY_PORT));
	OK(wbRegisterOnEvent(subscriber, EV_VIDEO, WB_ALL_EVENTS, count_own, worker));
	for (int count = 0; count < EVENTS; count++) {
		snprintf(text, sizeof text, "{\"from\":%ld,\"count\":%d}", worker->number, count);
		OK(wbNotifyEvent(EV_VIDEO, VIDEO_EV_URI, "", text));
		OK(setPositionAbsolute(worker->widget, count, worker->number));

		/* Each thread has its own reply, and its own message. */
		GIVES(ERR_INVALID_ID, setFocus(1000 + worker->number));
		snprintf(text, sizeof text, "id %ld ", 1000 + worker->number);
		MESSAGE_HAS(text);
	}
	UNTIL(atomic_load(&worker->has_all) || (polls && wbPollEvents(subscriber, 1000) < 0));
	OK(unsubscribeFromEventService(subscriber));
	CHECK(worker->received == EVENTS);
}

static void *
work(void *worker)
{
	for (int round = 0; round < ROUNDS; round++)
		run_round(worker, round == 1);
	return NULL;
}

TEST(eight_threads_call_subscribe_and_receive_at_once)
{
	struct worker workers[THREADS] = { 0 };
	pthread_t threads[THREADS];
	unsigned long widget;

	OK(newWidget("about:blank", 0, 0, 100, 100, &widget));
	for (int i = 0; i < THREADS; i++) {
		workers[i].number = i;
		workers[i].widget = widget;
		CHECK(pthread_create(&threads[i], NULL, work, &workers[i]) == 0);
	}
	for (int i = 0; i < THREADS; i++)
		pthread_join(threads[i], NULL);
}

static void
return_slowly(const struct wbEvent *event, void *has_returned)
{
	note("in");
	for (int i = 0; i < 100; i++)
		yield_briefly();
	*(bool *)has_returned = true;
}

TEST(taking_a_callback_back_waits_for_it_to_return)
{
	unsigned long subscriber;

	OK(subscribeToEventService(&subscriber, ANY_PORT));
	for (int round = 0; round < 2; round++) {
		bool has_returned = false;

		OK(wbRegisterOnEvent(subscriber, EV_VIDEO, VIDEO_EV_URI, return_slowly,
		                     &has_returned));
		OK(notifyEvent(EV_VIDEO, VIDEO_EV_URI, ""));
		NOTED("in");
		OK(round ? unsubscribeFromEventService(subscriber)
		         : unregisterEvent(subscriber, EV_VIDEO, VIDEO_EV_URI));
		CHECK(has_returned);
	}
}

static atomic_int inside, done;

static void
end_the_other(const struct wbEvent *event, void *other)
{
	inside++;
	UNTIL(inside == 2);
	OK(unsubscribeFromEventService(*(unsigned long *)other));
	done++;
}

TEST(two_callbacks_may_end_each_others_subscription)
{
	static unsigned long subscribers[2];

	for (int i = 0; i < 2; i++)
		OK(subscribeToEventService(&subscribers[i], ANY_PORT));
	for (int i = 0; i < 2; i++)
		OK(wbRegisterOnEvent(subscribers[i], EV_VIDEO, VIDEO_EV_URI, end_the_other,
		                     &subscribers[!i]));
	OK(notifyEvent(EV_VIDEO, VIDEO_EV_URI, ""));
	UNTIL(done == 2);
}
