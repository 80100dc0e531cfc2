#include "source.h"

#include <string.h>

#include "downloads.h"
#include "origins.h"

/*
 * A demuxer that reads from this ring buffer works as it does on a file: it can loop with no gap,
 * and find a transport stream's length. A clip that fits is fetched only once.
 */
#define RING_BYTES (16 << 20)
#define READ_AHEAD_BYTES (4 << 20)
#define READ_BYTES (64 << 10)
#define JITTER_MS 200
/* RTSP turns to TCP if no packet has come by UDP in this time. */
#define RTSP_UDP_TIMEOUT_US (2 * G_USEC_PER_SEC)
/* This holds a key frame's burst. The kernel may grant less. */
#define UDP_BUFFER_BYTES (2 << 20)

struct source {
	char *uri;
	bool has_no_ranges;
	struct flow *flow;
	GMainContext *context;

	GMutex lock;
	enum source_kind kind;
	gint64 length, offset;
	GstElement *adaptive_demuxer;
	bool announces_video;
};

/* urisourcebin then plugs the ring buffer, if it has been given a size, and the demuxer. */
static void
handle_type(GstElement *typefind, guint probability, GstCaps *caps, gpointer data)
{
	struct source *source = data;
	const char *type = gst_structure_get_name(gst_caps_get_structure(caps, 0));
	g_autoptr(GstPad) pad = gst_element_get_static_pad(typefind, "sink");
	g_autoptr(GstQuery) query = gst_query_new_seeking(GST_FORMAT_BYTES);
	gboolean can_seek = FALSE;
	gint64 length = 0;

	if (gst_pad_peer_query_duration(pad, GST_FORMAT_BYTES, &length) && length > 0 &&
	    gst_pad_peer_query(pad, query))
		gst_query_parse_seeking(query, NULL, &can_seek, NULL, NULL);
	/* parsebin cannot pull what it has no demuxer or parser for, such as a login page. */
	can_seek = can_seek &&
	           g_regex_match_simple("^(video/|audio/|application/(ogg|x-3gp))", type, 0, 0);
	if (can_seek)
		g_object_set(GST_OBJECT_PARENT(typefind), "ring-buffer-max-size",
		             (guint64)RING_BYTES, NULL);
	g_mutex_lock(&source->lock);
	source->length = length;
	source->kind = can_seek ? SOURCE_RANDOM_ACCESS : SOURCE_SEQUENTIAL;
	g_mutex_unlock(&source->lock);
}

static GstPadProbeReturn
handle_bytes(GstPad *pad, GstPadProbeInfo *info, gpointer data)
{
	struct source *source = data;
	GstBuffer *buffer = GST_PAD_PROBE_INFO_BUFFER(info);

	flow_note_input(source->flow);
	g_mutex_lock(&source->lock);
	source->offset = GST_BUFFER_OFFSET(buffer) + gst_buffer_get_size(buffer);

	if (source->offset == source->length)
		g_main_context_wakeup(source->context);
	g_mutex_unlock(&source->lock);
	return GST_PAD_PROBE_OK;
}

/* souphttpsrc takes it that any server has ranges, unless the server says otherwise. */
static GstPadProbeReturn
refuse_seeks(GstPad *pad, GstPadProbeInfo *info, gpointer unused)
{
	GstFormat format;

	if (GST_IS_EVENT(info->data))
		return GST_EVENT_TYPE(info->data) == GST_EVENT_SEEK ? GST_PAD_PROBE_DROP
		                                                    : GST_PAD_PROBE_OK;
	if (GST_QUERY_TYPE(info->data) != GST_QUERY_SEEKING)
		return GST_PAD_PROBE_OK;
	gst_query_parse_seeking(info->data, &format, NULL, NULL, NULL);
	gst_query_set_seeking(info->data, format, FALSE, 0, -1);
	return GST_PAD_PROBE_HANDLED;
}

static void
set_up_http(struct source *source, GstElement *element)
{
	g_autoptr(GstPad) pad = gst_element_get_static_pad(element, "src");

	/* The playback has its own timeout, which a pause does not run down. */
	g_object_set(element, "timeout", 0, "blocksize", READ_BYTES, "iradio-mode", FALSE, NULL);
	if (source->has_no_ranges)
		gst_pad_add_probe(
		        pad, GST_PAD_PROBE_TYPE_QUERY_UPSTREAM | GST_PAD_PROBE_TYPE_EVENT_UPSTREAM,
		        refuse_seeks, NULL, NULL);
	gst_pad_add_probe(pad, GST_PAD_PROBE_TYPE_BUFFER, handle_bytes, source, NULL);
}

static gboolean
handle_rtsp_stream(GstElement *element, guint number, GstCaps *caps, gpointer data)
{
	struct source *source = data;
	const char *media = gst_structure_get_string(gst_caps_get_structure(caps, 0), "media");

	g_mutex_lock(&source->lock);
	source->announces_video |= g_strcmp0(media, "video") == 0;
	g_mutex_unlock(&source->lock);
	return TRUE;
}

static void
set_up(GstElement *playbin, GstElement *element, gpointer data)
{
	struct source *source = data;
	const char *name = GST_OBJECT_NAME(gst_element_get_factory(element));

	if (strcmp(name, "souphttpsrc") == 0) {
		set_up_http(source, element);
	} else if (strcmp(name, "rtspsrc") == 0 && g_str_has_prefix(source->uri, "rtsp")) {
		g_object_set(element, "latency", JITTER_MS, "timeout", (guint64)RTSP_UDP_TIMEOUT_US,
		             NULL);
		g_signal_connect(element, "select-stream", G_CALLBACK(handle_rtsp_stream), source);
	} else if (strcmp(name, "rtpsrc") == 0 && g_str_has_prefix(source->uri, "rtp:")) {
		g_object_set(element, "latency", JITTER_MS, NULL);
	} else if (strcmp(name, "udpsrc") == 0 && g_str_has_prefix(source->uri, "udp:")) {
		g_object_set(element, "buffer-size", UDP_BUFFER_BYTES, NULL);
	} else if (strcmp(name, "filesrc") != 0 || !g_str_has_prefix(source->uri, "file:")) {
		/* Another HTTP client would not ask origins.c, and a newer playbin3 follows
		 * redirects. */
		gst_element_set_locked_state(element, TRUE);
		GST_ELEMENT_ERROR(playbin, CORE, MISSING_PLUGIN, (NULL),
		                  ("%s is not allowed", name));
	}
}

static void
set_up_reader(GstElement *playbin, GstElement *element, gpointer data)
{
	struct source *source = data;
	GObjectClass *class = G_OBJECT_GET_CLASS(element);

	if (strcmp(G_OBJECT_CLASS_NAME(class), "GstQueue2") == 0)
		g_object_set(element, "max-size-bytes", READ_AHEAD_BYTES, NULL);
	if (strcmp(G_OBJECT_CLASS_NAME(class), "GstTypeFindElement") == 0 &&
	    g_str_has_prefix(source->uri, "http") &&
	    g_object_class_find_property(G_OBJECT_GET_CLASS(GST_OBJECT_PARENT(element)),
	                                 "ring-buffer-max-size"))
		g_signal_connect(element, "have-type", G_CALLBACK(handle_type), source);
	if (!g_object_class_find_property(class, "current-level-time-video"))
		return;
	downloads_guard(element);
	g_mutex_lock(&source->lock);
	source->kind = SOURCE_SEGMENTS;
	gst_object_replace((GstObject **)&source->adaptive_demuxer, GST_OBJECT(element));
	g_mutex_unlock(&source->lock);
}

/* GStreamer would set the query's fields as properties of the element, at a page's will. */
static char *
without_query(const char *uri)
{
	bool has_properties = g_str_has_prefix(uri, "rtp:") || g_str_has_prefix(uri, "udp:");

	return g_strndup(uri, strcspn(uri, has_properties ? "?#" : "#"));
}

struct source *
source_new(GstElement *playbin, const char *uri, bool has_no_ranges, struct flow *flow)
{
	struct source *source = g_new0(struct source, 1);

	g_mutex_init(&source->lock);
	source->uri = without_query(uri);
	source->has_no_ranges = has_no_ranges;
	source->flow = flow;
	if (g_str_has_prefix(uri, "file:")) {
		source->kind = SOURCE_RANDOM_ACCESS;
		source->offset = source->length = 1;
	}
	source->context = g_main_context_get_thread_default();
	origins_allow(source->uri);
	g_object_set(playbin, "uri", source->uri, NULL);
	g_signal_connect(playbin, "source-setup", G_CALLBACK(set_up), source);
	g_signal_connect(playbin, "element-setup", G_CALLBACK(set_up_reader), source);
	return source;
}

enum source_kind
source_get_kind(struct source *source)
{
	enum source_kind kind;

	g_mutex_lock(&source->lock);
	kind = source->kind;
	g_mutex_unlock(&source->lock);
	return kind;
}

bool
source_announces_video(struct source *source)
{
	bool announces;

	g_mutex_lock(&source->lock);
	announces = source->announces_video;
	g_mutex_unlock(&source->lock);
	return announces;
}

double
source_get_progress(struct source *source)
{
	double progress = -1;

	g_mutex_lock(&source->lock);
	if (source->length > 0 && source->kind != SOURCE_SEGMENTS)
		progress = MIN((double)source->offset / source->length, 1);
	g_mutex_unlock(&source->lock);
	return progress;
}

double
source_get_lead(struct source *source)
{
	g_autoptr(GstElement) demuxer = NULL;
	guint64 video, audio;

	g_mutex_lock(&source->lock);
	demuxer = gst_object_ref(source->adaptive_demuxer);
	g_mutex_unlock(&source->lock);
	g_object_get(demuxer, "current-level-time-video", &video, "current-level-time-audio",
	             &audio, NULL);
	return (double)(video && audio ? MIN(video, audio) : MAX(video, audio)) / GST_SECOND;
}

void
source_free(struct source *source)
{
	origins_forbid(source->uri);
	gst_clear_object(&source->adaptive_demuxer);
	g_mutex_clear(&source->lock);
	g_free(source->uri);
	g_free(source);
}
