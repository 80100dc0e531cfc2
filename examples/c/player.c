/*
 * A middleware that plays pages' videos with GStreamer. It needs Mullion's WAYLAND_DISPLAY.
 *   cc player.c -o player $(pkg-config --cflags --libs webbrowser-api gstreamer-1.0)
 *   ./player             hides the widget, plays full screen, and shows the widget again
 *   ./player --attach    plays in the video's place, and obeys the page's controls
 * A URL after that is opened in a full-screen widget. native/player is a complete player.
 */
#include <glib-unix.h>
#include <gst/gst.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <webBrowserApi.h>

#define REPORT_MS 250
#define MAX_MS_WITHOUT_WINDOW 2000
/* A busy Mullion is late to tell of a new window. */
#define MAX_MS_BEFORE_WINDOW 10000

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
	long id, widget, window;
	int ms_without_window;
	double start_time, rate;
	bool has_prerolled, had_window;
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
	g_source_remove(video.reporter);
	if (!attaches)
		setVisibility(video.widget, true);
	gst_element_set_state(video.playbin, GST_STATE_NULL);
	gst_object_unref(video.playbin);
	g_free(video.details);
	memset(&video, 0, sizeof video);
}

/* Full screen, the state is optional: it lets a page's playlist go on. */
static void
finish(const char *error)
{
	struct wbVideoState state = WB_VIDEO_STATE_INIT;

	state.ended = !error;
	state.error = error;
	wbSetVideoState(video.id, &state);
	stop();
}

static void
seek(double seconds)
{
	gst_element_seek(video.playbin, video.rate, GST_FORMAT_TIME,
	                 GST_SEEK_FLAG_FLUSH | GST_SEEK_FLAG_ACCURATE, GST_SEEK_TYPE_SET,
	                 seconds * GST_SECOND, GST_SEEK_TYPE_NONE, 0);
}

/* GStreamer changes speed by a seek, and has no speed 0. */
static void
set_rate(const char *details)
{
	double rate;
	gint64 time;

	if (!wbDetailDouble(details, "rate", &rate) || rate <= 0)
		return;
	video.rate = rate;
	if (video.has_prerolled &&
	    gst_element_query_position(video.playbin, GST_FORMAT_TIME, &time))
		seek((double)time / GST_SECOND);
}

/* The page then plays the video itself. */
static void
release(long id)
{
	struct wbVideoState state = WB_VIDEO_STATE_INIT;

	state.released = true;
	wbSetVideoState(id, &state);
}

/* waylandsink plays on with no error if the compositor disconnects it. */
static bool
has_lost_window(void)
{
	int video_tracks;

	g_object_get(video.playbin, "n-video", &video_tracks, NULL);
	if (video.window || video_tracks == 0)
		video.ms_without_window = 0;
	else
		video.ms_without_window += REPORT_MS;
	return video.ms_without_window >
	       (video.had_window ? MAX_MS_WITHOUT_WINDOW : MAX_MS_BEFORE_WINDOW);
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
	if (has_lost_window()) {
		finish("The player has lost its window.");
		return G_SOURCE_REMOVE;
	}
	if (!attaches)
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
	GError *error = NULL;

	(void)bus, (void)unused;
	if (message->type == GST_MESSAGE_ASYNC_DONE && !video.has_prerolled) {
		video.has_prerolled = true;
		if (video.start_time > 0 || video.rate != 1)
			seek(video.start_time);
	} else if (message->type == GST_MESSAGE_EOS) {
		finish(NULL);
	} else if (message->type == GST_MESSAGE_ERROR) {
		gst_message_parse_error(message, &error, NULL);
		finish(error->message);
		g_error_free(error);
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
	bool muted = false;
	GstBus *bus;

	/* There is one decoder, and a muted preview must not take it from a film. */
	wbDetailBool(details, "muted", &muted);
	if (video.playbin && attaches) {
		release(muted ? number_in(details, "video_id") : video.id);
		if (muted)
			return;
	}
	stop();
	video.id = number_in(details, "video_id");
	video.widget = number_in(details, "widget_id");
	video.details = g_strdup(details);
	wbDetailDouble(details, "start_time", &video.start_time);
	video.rate = 1;
	set_rate(details);

	video.playbin = gst_element_factory_make("playbin", NULL);
	g_object_set(video.playbin, "uri", uri, "video-sink",
	             gst_element_factory_make("waylandsink", NULL), NULL);
	g_signal_connect(video.playbin, "source-setup", G_CALLBACK(set_up_source), video.details);
	set_volume(details);
	bus = gst_element_get_bus(video.playbin);
	video.bus_watch = gst_bus_add_watch(bus, handle_message, NULL);
	gst_object_unref(bus);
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
	else if (strcmp(action, "rate") == 0)
		set_rate(details);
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
	video.window = number_in(details, "id");
	video.had_window = true;
	if (attaches)
		wbAttachVideo(video.id, video.window);
	else
		setVisibility(video.widget, false);
}

static void
forget_window(const char *details)
{
	if (number_in(details, "id") == video.window)
		video.window = 0;
}

static gboolean
handle_event(void *data)
{
	struct event *event = data;

	if (event->category == EV_WIDGET && event->id == WIDGET_EV_ADDED)
		place_window(event->details);
	else if (event->category == EV_WIDGET)
		forget_window(event->details);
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
	unsigned long subscriber, widget;
	const char *url;

	gst_init(&argc, &argv);
	attaches = argc > 1 && strcmp(argv[1], "--attach") == 0;
	url = argv[attaches ? 2 : 1];
	if (subscribeToEventService(&subscriber, "tcp://127.0.0.1:0") ||
	    wbRegisterOnEvent(subscriber, EV_WIDGET, WIDGET_EV_ADDED, pass_to_main_loop, NULL) ||
	    wbRegisterOnEvent(subscriber, EV_WIDGET, WIDGET_EV_CLOSED, pass_to_main_loop, NULL) ||
	    wbRegisterOnEvent(subscriber, EV_VIDEO, WB_ALL_EVENTS, pass_to_main_loop, NULL) ||
	    (url && newWidgetFullScreen(url, &widget))) {
		g_printerr("%s\n", wbLastError());
		return 1;
	}
	g_print("Waiting for a page to play a video.\n");
	g_unix_signal_add(SIGINT, quit, loop);
	g_unix_signal_add(SIGTERM, quit, loop);
	g_main_loop_run(loop);
	if (video.playbin)
		finish("The player has quit.");
	/* Pages then play their videos themselves again. */
	unsubscribeFromEventService(subscriber);
	return 0;
}
