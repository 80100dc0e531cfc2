#include "pipeline.h"

#include <math.h>
#include <string.h>

#include "output/sound.h"
#include "rounds.h"

/* With native-video, playbin adds no scaler, converter or colour balance. */
#define FLAGS "video+audio+text+soft-volume+native-video"
/* A seek to the very end would find no frame to show. */
#define END_MARGIN (GST_SECOND / 1000)

/* A video with no sound leaves the device to others. */
static void
add_sound_sink(struct pipeline *pipeline)
{
	g_autoptr(GstPad) pad = NULL;
	GstElement *sink;

	if (!g_atomic_int_compare_and_exchange(&pipeline->has_sound_sink, false, true))
		return;
	sink = sound_new_sink(!pipeline->has_no_sound);
	pad = gst_element_get_static_pad(sink, "sink");
	flow_watch(pipeline->flow, pad, GST_STREAM_TYPE_AUDIO);
	g_object_set(pipeline->playbin, "audio-sink", sink, "audio-filter",
	             gst_element_factory_make("scaletempo", NULL), NULL);
}

/* The choice must be made before the thread that has found the streams goes on. */
static GstBusSyncReply
handle_message_at_once(GstBus *bus, GstMessage *message, gpointer data)
{
	struct pipeline *pipeline = data;
	g_autoptr(GstStreamCollection) collection = NULL;

	switch (GST_MESSAGE_TYPE(message)) {
	case GST_MESSAGE_STREAM_COLLECTION:
		gst_message_parse_stream_collection(message, &collection);
		if (!tracks_take_collection(pipeline->tracks, collection, GST_MESSAGE_SRC(message)))
			GST_ELEMENT_ERROR(pipeline->playbin, STREAM, CODEC_NOT_FOUND, (NULL),
			                  (NULL));
		if (tracks_have(pipeline->tracks, GST_STREAM_TYPE_VIDEO))
			picture_prepare(pipeline->picture);
		if (tracks_have(pipeline->tracks, GST_STREAM_TYPE_AUDIO))
			add_sound_sink(pipeline);
		return GST_BUS_PASS;
	case GST_MESSAGE_STREAMS_SELECTED:
		tracks_take_selected(pipeline->tracks, message);
		return GST_BUS_PASS;
	case GST_MESSAGE_STATE_CHANGED:
		if (GST_MESSAGE_SRC(message) == GST_OBJECT(pipeline->playbin))
			return GST_BUS_PASS;
		break;
	case GST_MESSAGE_TAG:
	case GST_MESSAGE_QOS:
	case GST_MESSAGE_STREAM_STATUS:
		break;
	default:
		return GST_BUS_PASS;
	}
	/* These are many, and not worth waking for. */
	gst_message_unref(message);
	return GST_BUS_DROP;
}

static bool
send_seek(struct pipeline *pipeline, gint64 time, GstSeekFlags flags)
{
	GstEvent *seek =
	        gst_event_new_seek(pipeline->rate, GST_FORMAT_TIME, flags | GST_SEEK_FLAG_ACCURATE,
	                           GST_SEEK_TYPE_SET, time, GST_SEEK_TYPE_SET, GST_CLOCK_TIME_NONE);

	pipeline->seek_number = gst_event_get_seqnum(seek);
	return gst_element_send_event(pipeline->playbin, seek);
}

static void
handle_element_message(struct pipeline *pipeline, const GstStructure *content)
{
	GstCaps *caps = NULL;

	if (gst_structure_has_name(content, "adaptive-streaming-statistics"))
		flow_note_input(pipeline->flow);
	if (gst_structure_has_name(content, "redirect"))
		failure_set(&pipeline->failure, FAILURE_DATA, "The file only refers to another.");
	if (gst_structure_has_name(content, "missing-plugin") &&
	    gst_structure_get(content, "detail", GST_TYPE_CAPS, &caps, NULL)) {
		if (gst_caps_get_size(caps) > 0 &&
		    g_str_has_prefix(gst_structure_get_name(gst_caps_get_structure(caps, 0)),
		                     "video/"))
			failure_set(&pipeline->failure, FAILURE_NO_DECODER,
			            "There is no decoder for the video.");
		gst_caps_unref(caps);
	}
}

static gboolean
handle_message(GstBus *bus, GstMessage *message, gpointer data)
{
	struct pipeline *pipeline = data;

	switch (GST_MESSAGE_TYPE(message)) {
	case GST_MESSAGE_ERROR:
		failure_read(&pipeline->failure, message);
		break;
	case GST_MESSAGE_EOS:
		pipeline->is_at_end = pipeline->is_prerolled;
		break;
	case GST_MESSAGE_SEGMENT_DONE:
		/* The demuxer is at the end, while the queues are still full. */
		if (gst_util_seqnum_compare(gst_message_get_seqnum(message),
		                            pipeline->seek_number) < 0)
			break;
		if (!send_seek(pipeline, 0, GST_SEEK_FLAG_SEGMENT))
			pipeline->is_at_end = true;
		break;
	case GST_MESSAGE_STREAM_COLLECTION:
		/* RTSP lists its streams one by one. */
		if (!pipeline->has_live_source &&
		    !tracks_have(pipeline->tracks, GST_STREAM_TYPE_VIDEO | GST_STREAM_TYPE_AUDIO))
			failure_set(&pipeline->failure, FAILURE_DATA, "The data is not a video.");
		break;
	case GST_MESSAGE_BUFFERING:
		flow_note_input(pipeline->flow);
		break;
	case GST_MESSAGE_ELEMENT:
		if (gst_message_get_structure(message))
			handle_element_message(pipeline, gst_message_get_structure(message));
		break;
	case GST_MESSAGE_LATENCY:
		gst_bin_recalculate_latency(GST_BIN(pipeline->playbin));
		break;
	case GST_MESSAGE_CLOCK_LOST:
		if (pipeline->is_playing) {
			gst_element_set_state(pipeline->playbin, GST_STATE_PAUSED);
			gst_element_set_state(pipeline->playbin, GST_STATE_PLAYING);
		}
		break;
	default:
		break;
	}
	return G_SOURCE_CONTINUE;
}

struct pipeline *
pipeline_new(const struct request *request, struct window *window)
{
	struct pipeline *pipeline = g_new0(struct pipeline, 1);
	GstElement *playbin = gst_object_ref_sink(gst_element_factory_make("playbin3", NULL));
	GstBus *bus = GST_ELEMENT_BUS(playbin);

	pipeline->playbin = playbin;
	pipeline->flow = flow_new();
	pipeline->has_no_sound = request->has_no_sound;
	pipeline->rate = pipeline->volume = 1;
	pipeline->source =
	        source_new(playbin, request->uri, request->has_no_ranges, pipeline->flow);
	pipeline->tracks = tracks_new(playbin);
	pipeline->rounds = rounds_new(playbin);
	pipeline->picture = picture_new(window, request->hides_first_frame);
	flow_watch(pipeline->flow, picture_get_pad(pipeline->picture), GST_STREAM_TYPE_VIDEO);
	gst_util_set_object_arg(G_OBJECT(playbin), "flags", FLAGS);
	g_object_set(playbin, "video-sink", picture_get_element(pipeline->picture), NULL);

	gst_bus_set_sync_handler(bus, handle_message_at_once, pipeline, NULL);
	pipeline->bus_watch = gst_bus_create_watch(bus);
	g_source_set_callback(pipeline->bus_watch, G_SOURCE_FUNC(handle_message), pipeline, NULL);
	g_source_attach(pipeline->bus_watch, g_main_context_get_thread_default());

	switch (gst_element_set_state(playbin, GST_STATE_PAUSED)) {
	case GST_STATE_CHANGE_NO_PREROLL:
		/* Such a source gives its first frame only while it plays. */
		pipeline->has_live_source = true;
		pipeline_set_playing(pipeline, true);
		break;
	case GST_STATE_CHANGE_FAILURE:
		/* Any better cause is on the bus before this one. */
		GST_ELEMENT_ERROR(playbin, RESOURCE, OPEN_READ, (NULL), (NULL));
		break;
	default:
		break;
	}
	return pipeline;
}

struct picture *
pipeline_close(struct pipeline *pipeline)
{
	struct picture *picture = pipeline->picture;

	picture_freeze(picture);
	gst_element_set_state(pipeline->playbin, GST_STATE_NULL);
	g_source_destroy(pipeline->bus_watch);
	g_source_unref(pipeline->bus_watch);
	gst_object_unref(pipeline->playbin);
	tracks_free(pipeline->tracks);
	rounds_free(pipeline->rounds);
	source_free(pipeline->source);
	flow_free(pipeline->flow);
	g_free(pipeline);
	return picture;
}

bool
pipeline_is_prerolled(struct pipeline *pipeline)
{
	bool has_video = tracks_have(pipeline->tracks, GST_STREAM_TYPE_VIDEO) ||
	                 source_announces_video(pipeline->source);
	bool has_output = flow_has_reached(pipeline->flow, has_video ? GST_STREAM_TYPE_VIDEO
	                                                             : GST_STREAM_TYPE_AUDIO);
	GstState state;

	/* Messages from before a seek must be read before it counts as done. */
	if (gst_bus_have_pending(GST_ELEMENT_BUS(pipeline->playbin)))
		return false;
	/* A paused one is closed at once, so its frame must be in the sink. The sink then posts. */
	if (pipeline->has_live_source)
		return pipeline->is_prerolled =
		               has_output && (!has_video || picture_has_frame(pipeline->picture));
	if (gst_element_get_state(pipeline->playbin, &state, NULL, 0) != GST_STATE_CHANGE_SUCCESS ||
	    state < GST_STATE_PAUSED)
		return false;
	if (!has_output && picture_is_at_end(pipeline->picture)) {
		failure_set(&pipeline->failure, FAILURE_DATA, "The video has no frame.");
		g_main_context_wakeup(g_main_context_get_thread_default());
	}
	return pipeline->is_prerolled = has_output;
}

bool
pipeline_take_end(struct pipeline *pipeline)
{
	bool is_at_end = pipeline->is_at_end;

	pipeline->is_at_end = false;
	return is_at_end;
}

double
pipeline_get_position(struct pipeline *pipeline)
{
	gint64 time;

	return gst_element_query_position(pipeline->playbin, GST_FORMAT_TIME, &time) && time >= 0
	               ? (double)time / GST_SECOND
	               : -1;
}

void
pipeline_set_playing(struct pipeline *pipeline, bool plays)
{
	if (plays != pipeline->is_playing)
		gst_element_set_state(pipeline->playbin,
		                      plays ? GST_STATE_PLAYING : GST_STATE_PAUSED);
	pipeline->is_playing = plays;
	if (!plays && !pipeline->holds_frame &&
	    tracks_have(pipeline->tracks, GST_STREAM_TYPE_VIDEO))
		picture_hold(pipeline->picture);
	pipeline->holds_frame = !plays;
}

void
pipeline_set_volume(struct pipeline *pipeline, double volume, bool is_muted)
{
	if (volume != pipeline->volume || is_muted != pipeline->is_muted)
		g_object_set(pipeline->playbin, "volume", volume, "mute", (gboolean)is_muted, NULL);
	pipeline->volume = volume;
	pipeline->is_muted = is_muted;
}

bool
pipeline_seek(struct pipeline *pipeline, double time, double rate, bool loops)
{
	gint64 target = llround(time * GST_SECOND), duration = 0;

	if (gst_element_query_duration(pipeline->playbin, GST_FORMAT_TIME, &duration) &&
	    duration > END_MARGIN)
		target = MIN(target, duration - END_MARGIN);
	pipeline->rate = rate;
	rounds_restart(pipeline->rounds, target, duration);
	if (!send_seek(pipeline, target, GST_SEEK_FLAG_FLUSH | (loops ? GST_SEEK_FLAG_SEGMENT : 0)))
		return false;
	pipeline->is_prerolled = pipeline->is_at_end = pipeline->holds_frame = false;
	return true;
}
