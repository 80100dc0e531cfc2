#include <unistd.h>

#include "harness.h"

static unsigned long subscriber;

static void
note_data(const char *data)
{
	note("%s ", data);
}

static void
note_id(long event_id, const char *data)
{
	note("%ld:%s ", event_id, data);
}

static void
note_details(const struct wbEvent *event, void *user)
{
	char *text = wbDetailString(event->details, user);

	CHECK(event->subscriberID == subscriber);
	note("%s:%s ", wbEventName(event->category, event->eventID), text ? text : "-");
	free(text);
}

TEST(each_kind_of_callback_gets_its_events_in_order)
{
	OK(subscribeToEventService(&subscriber, ANY_PORT));
	OK(registerOnEvent(subscriber, EV_WIDI, WIDI_EV_CONNECTING, note_data));
	OK(wbRegisterOnCategory(subscriber, EV_WIDI, note_id));
	OK(wbRegisterOnEvent(subscriber, EV_VIDEO, VIDEO_EV_URI, note_details, "type"));
	GIVES(ERR_INVALID_ID, registerOnEvent(subscriber, EV_VIDEO, 9, note_data));
	MESSAGE_HAS("event_id");

	OK(notifyEvent(EV_WIDI, WIDI_EV_CONNECTING, "1234"));
	OK(notifyEvent(EV_VIDEO, VIDEO_EV_CONTROL, "unasked"));
	OK(wbNotifyEvent(EV_VIDEO, VIDEO_EV_URI, "", "{\"type\":\"vidéo\"}"));
	OK(notifyEvent(EV_WIDI, WIDI_EV_CONNECTION_FAIL, ""));
	NOTED("1234 1:1234 VIDEO_EV_URI:vidéo -1: ");

	OK(unregisterEvent(subscriber, EV_WIDI, WIDI_EV_CONNECTING));
	GIVES(INF_IGNORED, unregisterEvent(subscriber, EV_WIDI, WIDI_EV_CONNECTING));
	OK(registerOnEvent(subscriber, EV_VIDEO, VIDEO_EV_URI, note_data));
	OK(notifyEvent(EV_WIDI, WIDI_EV_CONNECTING, "left out"));
	OK(notifyEvent(EV_WIDI, WIDI_EV_READY, ""));
	OK(notifyEvent(EV_VIDEO, VIDEO_EV_URI, "replaced"));
	NOTED("2: replaced ");

	OK(unregisterEvent(subscriber, EV_WIDI, WB_ALL_EVENTS));
	OK(notifyEvent(EV_WIDI, WIDI_EV_READY, ""));
	OK(notifyEvent(EV_VIDEO, VIDEO_EV_URI, "last"));
	NOTED("last ");
	OK(unsubscribeFromEventService(subscriber));
	GIVES(ERR_INVALID_ID, unsubscribeFromEventService(subscriber));
}

static void
check_hears(const char *url)
{
	OK(subscribeToEventService(&subscriber, url));
	OK(registerOnEvent(subscriber, EV_VIDEO, VIDEO_EV_URI, note_data));
	OK(notifyEvent(EV_VIDEO, VIDEO_EV_URI, "received"));
	NOTED("received ");
}

TEST(endpoints_are_taken_as_people_write_them)
{
	static const char *const good[] = { "tcp://localhost:*", "tcp://lo:0", "ipc://relative" };
	static const char *const bad[] = { "http://127.0.0.1:5557",
		                           "inproc://x",
		                           "127.0.0.1:5557",
		                           "tcp://127.0.0.1",
		                           "tcp://127.0.0.1:65536",
		                           "tcp://127.0.0.1:1x",
		                           "ipc://",
		                           "tcp://192.0.2.1:5557" };
	unsigned long again;

	for (size_t i = 0; i < sizeof good / sizeof *good; i++) {
		check_hears(good[i]);
		OK(unsubscribeFromEventService(subscriber));
	}
	CHECK(access("relative", F_OK) < 0);
	for (size_t i = 0; i < sizeof bad / sizeof *bad; i++)
		GIVES(ERR_INVALID_URL, subscribeToEventService(&subscriber, bad[i]));

	fclose(fopen("file", "w"));
	GIVES(ERR_SYSTEM_ERROR, subscribeToEventService(&subscriber, "ipc://file"));
	CHECK(access("file", F_OK) == 0);
	check_hears("ipc://events");
	OK(subscribeToEventService(&again, "ipc://events"));
	CHECK(again == subscriber);
	GIVES(ERR_SYSTEM_ERROR, subscribeToEventService(&again, "ipc://./events"));
	MESSAGE_HAS("in use");
}

static void
leave_and_return(const char *data)
{
	OK(setCursorAbsolute(1, 1));
	OK(unsubscribeFromEventService(subscriber));
	OK(subscribeToEventService(&subscriber, getenv("FREE_ENDPOINT")));
	OK(registerOnEvent(subscriber, EV_WIDI, WIDI_EV_READY, note_data));
	note("%s ", data);
}

TEST(a_callback_may_call_unsubscribe_and_subscribe_again)
{
	OK(subscribeToEventService(&subscriber, getenv("FREE_ENDPOINT")));
	OK(registerOnEvent(subscriber, EV_VIDEO, VIDEO_EV_URI, leave_and_return));
	OK(wbRegisterOnCategory(subscriber, EV_VIDEO, note_id));
	OK(notifyEvent(EV_VIDEO, VIDEO_EV_URI, "first"));
	OK(notifyEvent(EV_VIDEO, VIDEO_EV_URI, "second"));
	NOTED("first ");
	OK(notifyEvent(EV_WIDI, WIDI_EV_READY, "back"));
	NOTED("back ");
	OK(unsubscribeFromEventService(subscriber));
}

static void
note_thread(const char *data)
{
	GIVES(INF_IGNORED, wbPollEvents(subscriber, 0));
	note("%s:%d ", data, gettid() == getpid());
}

TEST(polling_runs_the_callbacks_on_the_callers_thread)
{
	OK(subscribeToEventService(&subscriber, ""));
	OK(registerOnEvent(subscriber, EV_VIDEO, VIDEO_EV_URI, note_thread));
	OK(wbPollEvents(subscriber, 1));
	OK(notifyEvent(EV_VIDEO, VIDEO_EV_URI, "a"));
	OK(notifyEvent(EV_VIDEO, VIDEO_EV_URI, "b"));
	NOTED("");
	OK(wbPollEvents(subscriber, 60000));
	OK(wbPollEvents(subscriber, 0));
	NOTED("a:1 b:1 ");
	GIVES(ERR_VALUE_OUTOFRANGE, wbPollEvents(subscriber, ULONG_MAX));

	ask_runner("stop");
	ask_runner("start");
	OK(notifyEvent(EV_VIDEO, VIDEO_EV_URI, "c"));
	OK(wbPollEvents(subscriber, 60000));
	NOTED("c:1 ");
	OK(unsubscribeFromEventService(subscriber));

	OK(subscribeToEventService(&subscriber, ANY_PORT));
	GIVES(ERR_INVALID_TYPE, wbPollEvents(subscriber, 0));
}

TEST(a_subscription_outlives_mullion)
{
	OK(subscribeToEventService(&subscriber, ANY_PORT));
	OK(wbRegisterOnEvent(subscriber, EV_SYSTEM, SYSTEM_EV_STARTED, note_details, "none"));
	OK(wbRegisterOnCategory(subscriber, EV_WIDI, note_id));
	OK(unregisterEvent(subscriber, EV_WIDI, WIDI_EV_READY));

	/* With no call of the program's. */
	ask_runner("stop");
	ask_runner("start");
	NOTED("SYSTEM_EV_STARTED:- ");

	/* And in time for the events of its very next one. */
	ask_runner("stop");
	ask_runner("start meanwhile");
	OK(notifyEvent(EV_WIDI, WIDI_EV_CONNECTING, "next"));
	OK(notifyEvent(EV_WIDI, WIDI_EV_READY, "left out"));
	OK(notifyEvent(EV_WIDI, WIDI_EV_CONNECTION, "last"));
	NOTED("SYSTEM_EV_STARTED:- 1:next 0:last ");
	OK(unsubscribeFromEventService(subscriber));
}
