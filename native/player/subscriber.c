#include "subscriber.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
#include <webBrowserApi.h>

#include "options.h"
#include "video.h"

#define POLL_MS 30000
#define RETRY_MS 250

static GThread *thread;
static unsigned long subscriber;
static int is_subscribed, is_stopping;

static void
handle_video_event(const struct wbEvent *event, void *unused)
{
	long id;

	if (!wbDetailLong(event->details, "video_id", &id))
		return;
	if (event->eventID == VIDEO_EV_URI)
		video_start(id, event->details);
	else if (event->eventID == VIDEO_EV_CONTROL)
		video_control(id, event->data, event->details);
}

static void
handle_window_added(const struct wbEvent *event, void *unused)
{
	char *app_id = wbDetailString(event->details, "app_id");
	char *title = wbDetailString(event->details, "title");
	long video, window;

	if (g_strcmp0(app_id, APP_ID) == 0 && title && sscanf(title, VIDEO_TITLE, &video) == 1 &&
	    wbDetailLong(event->details, "id", &window))
		video_take_window(video, window);
	free(app_id);
	free(title);
}

/* A new main process knows none of the videos, so it would never stop them. */
static void
handle_restart(const struct wbEvent *event, void *unused)
{
	videos_end(NULL);
}

static gpointer
run(gpointer unused)
{
	if (subscribeToEventService(&subscriber, "") < 0 ||
	    wbRegisterOnEvent(subscriber, EV_WIDGET, WIDGET_EV_ADDED, handle_window_added, NULL) <
	            0 ||
	    wbRegisterOnEvent(subscriber, EV_SYSTEM, SYSTEM_EV_STARTED, handle_restart, NULL) < 0 ||
	    wbRegisterOnEvent(subscriber, EV_VIDEO, WB_ALL_EVENTS, handle_video_event, NULL) < 0) {
		g_printerr(APP_ID ": %s\n", wbLastError());
		_exit(EXIT_FAILURE);
	}
	g_atomic_int_set(&is_subscribed, true);
	g_print("ready\n");
	while (!g_atomic_int_get(&is_stopping)) {
		if (wbPollEvents(subscriber, POLL_MS) < 0 && !g_atomic_int_get(&is_stopping))
			g_usleep(RETRY_MS * G_TIME_SPAN_MILLISECOND);
	}
	return NULL;
}

void
subscriber_start(void)
{
	thread = g_thread_new("events", run, NULL);
}

void
subscriber_stop(void)
{
	if (!g_atomic_int_get(&is_subscribed))
		_exit(EXIT_SUCCESS);
	g_atomic_int_set(&is_stopping, true);
	unsubscribeFromEventService(subscriber);
	videos_end("The player has quit.");
	videos_wait();
	g_thread_join(thread);
}
