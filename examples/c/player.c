/*
 * A middleware that plays pages' videos with GStreamer. It needs Mullion's WAYLAND_DISPLAY.
 *   cc player.c -o player $(pkg-config --cflags --libs webbrowser-api gstreamer-1.0)
 *   ./player             hides the widget, plays full screen, and shows the widget again
 *   ./player --attach    plays in the video's place, and obeys the page's controls
 */
#include <glib-unix.h>
#include <gst/gst.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <webBrowserApi.h>

#define REPORT_MS 250

struct event {
	enum EVENTCATEGORY category;
	long id;
	char *data, *details;
};

static bool attaches;

/* The one video that plays. All of this belongs to GLib's main loop. */
static struct {
	GstElement *playbin;
	char *details;
	long id, widget;
	double start_time;
	guint bus_watch, reporter;
} video;

static long
number_in(const char *details, const char *name)
{
	long number = 0;

	wbDetailLong(details, name, &number);
	return number;
}

static void
stop(void)
{
	if (!video.playbin)
		return;
	g_source_remove(video.bus_watch);
	if (attaches)
		g_source_remove(video.reporter);
	else
		setVisibility(video.widget, true);
	gst_element_set_state(video.playbin, GST_STATE_NULL);
	gst_object_unref(video.playbin);
	g_free(video.details);
	memset(&video, 0, sizeof video);
}

static void
seek(double seconds)
{
	gst_element_seek_simple(video.playbin, GST_FORMAT_TIME,
	                        GST_SEEK_FLAG_FLUSH | GST_SEEK_FLAG_ACCURATE, seconds * GST_SECOND);
}

static gboolean
report(void *unused)
{
	struct wbVideoState state = WB_VIDEO_STATE_INIT;
	GstState now;
	gint64 time;

	(void)unused;
	/* While it starts or seeks, it has nothing true to tell. */
	if (gst_element_get_state(video.playbin, &now, NULL, 0) == GST_STATE_CHANGE_ASYNC)
		return G_SOURCE_CONTINUE;
	state.playing = now == GST_STATE_PLAYING;
	state.duration =
	        gst_element_query_duration(video.playbin, GST_FORMAT_TIME, &time) && time > 0
	                ? (double)time / GST_SECOND
	                : INFINITY;
	if (gst_element_query_position(video.playbin, GST_FORMAT_TIME, &time))
		state.currentTime = (double)time / GST_SECOND;
	wbSetVideoState(video.id, &state);
	return G_SOURCE_CONTINUE;
}

static gboolean
handle_message(GstBus *bus, GstMessage *message, void *unused)
{
	struct wbVideoState state = WB_VIDEO_STATE_INIT;
	GError *error = NULL;

	(void)bus, (void)unused;
	if (message->type == GST_MESSAGE_ASYNC_DONE && video.start_time > 0) {
		seek(video.start_time);
		video.start_time = 0;
	} else if (message->type == GST_MESSAGE_EOS || message->type == GST_MESSAGE_ERROR) {
		if (message->type == GST_MESSAGE_ERROR)
			gst_message_parse_error(message, &error, NULL);
		state.ended = !error;
		state.error = error ? error->message : NULL;
		/* Full screen, this is optional: it lets a page's playlist go on. */
		wbSetVideoState(video.id, &state);
		g_clear_error(&error);
		stop();
	}
	return G_SOURCE_CONTINUE;
}

/* The server must see what it would have seen from the page. */
static void
set_up_source(GstElement *playbin, GstElement *source, const char *details)
{
	char *cookies[] = { wbDetailString(details, "cookies"), NULL };
	char *referrer = wbDetailString(details, "referrer");
	char *user_agent = wbDetailString(details, "user_agent");
	GstStructure *headers = gst_structure_new_empty("headers");

	(void)playbin;
	if (referrer && *referrer)
		gst_structure_set(headers, "Referer", G_TYPE_STRING, referrer, NULL);
	if (g_object_class_find_property(G_OBJECT_GET_CLASS(source), "cookies"))
		g_object_set(source, "extra-headers", headers, "user-agent", user_agent, "cookies",
		             cookies[0] && *cookies[0] ? cookies : NULL, NULL);
	gst_structure_free(headers);
	free(cookies[0]);
	free(referrer);
	free(user_agent);
}

static void
set_volume(const char *details)
{
	double volume = 1;
	bool muted = false;

	wbDetailDouble(details, "volume", &volume);
	wbDetailBool(details, "muted", &muted);
	g_object_set(video.playbin, "volume", volume, "mute", (gboolean)muted, NULL);
}

static void
play(const char *uri, const char *details)
{
	struct wbVideoState replaced = WB_VIDEO_STATE_INIT;
	GstBus *bus;

	/* There is one decoder, so the last video ends here. */
	replaced.ended = true;
	if (video.playbin && attaches)
		wbSetVideoState(video.id, &replaced);
	stop();
	video.id = number_in(details, "video_id");
	video.widget = number_in(details, "widget_id");
	video.details = g_strdup(details);
	wbDetailDouble(details, "start_time", &video.start_time);

	video.playbin = gst_element_factory_make("playbin", NULL);
	g_object_set(video.playbin, "uri", uri, "video-sink",
	             gst_element_factory_make("waylandsink", NULL), NULL);
	g_signal_connect(video.playbin, "source-setup", G_CALLBACK(set_up_source), video.details);
	set_volume(details);
	bus = gst_element_get_bus(video.playbin);
	video.bus_watch = gst_bus_add_watch(bus, handle_message, NULL);
	gst_object_unref(bus);
	if (attaches)
		video.reporter = g_timeout_add(REPORT_MS, report, NULL);
	gst_element_set_state(video.playbin, GST_STATE_PLAYING);
}

static void
obey(const char *action, const char *details)
{
	double time;

	if (strcmp(action, "stop") == 0)
		stop();
	else if (strcmp(action, "volume") == 0)
		set_volume(details);
	else if (strcmp(action, "seek") == 0 && wbDetailDouble(details, "time", &time))
		seek(time);
	else if (strcmp(action, "pause") == 0 || strcmp(action, "play") == 0)
		gst_element_set_state(video.playbin, strcmp(action, "play") == 0
		                                             ? GST_STATE_PLAYING
		                                             : GST_STATE_PAUSED);
}

/* waylandsink's window has no title and no app id, so its process tells that it is ours. */
static void
place_window(const char *details)
{
	if (!video.playbin || number_in(details, "pid") != getpid())
		return;
	if (attaches)
		wbAttachVideo(video.id, number_in(details, "id"));
	else
		setVisibility(video.widget, false);
}

static gboolean
handle_event(void *data)
{
	struct event *event = data;

	if (event->category == EV_WIDGET)
		place_window(event->details);
	else if (event->id == VIDEO_EV_URI)
		play(event->data, event->details);
	else if (number_in(event->details, "video_id") == video.id)
		obey(event->data, event->details);
	g_free(event->data);
	g_free(event->details);
	g_free(event);
	return G_SOURCE_REMOVE;
}

/* Runs on the library's thread. */
static void
pass_to_main_loop(const struct wbEvent *event, void *unused)
{
	struct event copy = { event->category, event->eventID, g_strdup(event->data),
		              g_strdup(event->details) };

	(void)unused;
	g_idle_add(handle_event, g_memdup2(&copy, sizeof copy));
}

static gboolean
quit(void *loop)
{
	g_main_loop_quit(loop);
	return G_SOURCE_REMOVE;
}

int
main(int argc, char **argv)
{
	GMainLoop *loop = g_main_loop_new(NULL, FALSE);
	unsigned long subscriber;

	gst_init(&argc, &argv);
	attaches = argc > 1 && strcmp(argv[1], "--attach") == 0;
	if (subscribeToEventService(&subscriber, "tcp://127.0.0.1:0") ||
	    wbRegisterOnEvent(subscriber, EV_WIDGET, WIDGET_EV_ADDED, pass_to_main_loop, NULL) ||
	    wbRegisterOnEvent(subscriber, EV_VIDEO, WB_ALL_EVENTS, pass_to_main_loop, NULL)) {
		g_printerr("%s\n", wbLastError());
		return 1;
	}
	g_print("Waiting for a page to play a video.\n");
	g_unix_signal_add(SIGINT, quit, loop);
	g_unix_signal_add(SIGTERM, quit, loop);
	g_main_loop_run(loop);
	stop();
	/* Pages then play their videos themselves again. */
	unsubscribeFromEventService(subscriber);
	return 0;
}
