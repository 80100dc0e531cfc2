#include "pipeline.h"

#include <math.h>
#include <string.h>

#include "output/sound.h"
#include "source.h"
#include "tracks.h"

/* With native-video, playbin adds no scaler, converter or colour balance. */
#define FLAGS "video+audio+text+soft-volume+native-video"
#define MAX_LIVE_GAP_MS 1000
/* A seek to the very end would find no frame to show. */
#define END_MARGIN (GST_SECOND / 1000)

struct pipeline {
	GstElement *playbin;
	GMainContext *context;
	GSource *bus_watch;
	struct source *source;
	struct tracks *tracks;
	struct picture *picture;
	struct failure failure;
	bool has_no_sound, has_live_source, is_playing;
	bool is_prerolled, is_at_end, is_buffering, holds_frame;
	double rate, volume;
	bool is_muted;
	/* The rounds of a loop that have been queued, and have not begun. */
	int rounds;
	guint32 seek_number;
	gint64 reset_time, progress_time;

	/* Streaming threads write these. */
	GMutex lock;
	GstElement *adaptive_demuxer;
	bool has_sound_sink, has_frame, has_sound, awaits_output;
	gint64 output_time;
};

static gint64
ms_since(gint64 time)
{
	return (g_get_monotonic_time() - time) / G_TIME_SPAN_MILLISECOND;
}

static void
note_output(struct pipeline *pipeline, bool *has_output)
{
	g_mutex_lock(&pipeline->lock);
	if (!*has_output || pipeline->awaits_output)
		g_main_context_wakeup(pipeline->context);
	*has_output = true;
	pipeline->awaits_output = false;
	pipeline->output_time = g_get_monotonic_time();
	g_mutex_unlock(&pipeline->lock);
}

static GstPadProbeReturn
handle_frame(GstPad *pad, GstPadProbeInfo *info, gpointer data)
{
	struct pipeline *pipeline = data;

	note_output(pipeline, &pipeline->has_frame);
	return GST_PAD_PROBE_OK;
}

static GstPadProbeReturn
handle_sound(GstPad *pad, GstPadProbeInfo *info, gpointer data)
{
	struct pipeline *pipeline = data;

	note_output(pipeline, &pipeline->has_sound);
	return GST_PAD_PROBE_OK;
}

/* A video with no sound leaves the device to others. */
static void
add_sound_sink(struct pipeline *pipeline)
{
	g_autoptr(GstPad) pad = NULL;
	GstElement *sink;
	bool has_one;

	g_mutex_lock(&pipeline->lock);
	has_one = pipeline->has_sound_sink;
	pipeline->has_sound_sink = true;
	g_mutex_unlock(&pipeline->lock);
	if (has_one)
		return;
	sink = sound_new_sink(!pipeline->has_no_sound);
	pad = gst_element_get_static_pad(sink, "sink");
	gst_pad_add_probe(pad, GST_PAD_PROBE_TYPE_BUFFER, handle_sound, pipeline, NULL);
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
		if (!tracks_take_collection(pipeline->tracks, collection))
			GST_ELEMENT_ERROR(pipeline->playbin, STREAM, CODEC_NOT_FOUND, (NULL),
			                  (NULL));
		if (tracks_have(pipeline->tracks, GST_STREAM_TYPE_VIDEO))
			picture_prepare(pipeline->picture);
		if (tracks_have(pipeline->tracks, GST_STREAM_TYPE_AUDIO))
			add_sound_sink(pipeline);
		return GST_BUS_PASS;
	case GST_MESSAGE_STATE_CHANGED:
		return GST_MESSAGE_SRC(message) == GST_OBJECT(pipeline->playbin) ? GST_BUS_PASS
		                                                                 : GST_BUS_DROP;
	case GST_MESSAGE_TAG:
	case GST_MESSAGE_QOS:
	case GST_MESSAGE_STREAM_STATUS:
		return GST_BUS_DROP;
	default:
		return GST_BUS_PASS;
	}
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
		pipeline->progress_time = g_get_monotonic_time();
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
	int percent;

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
		if (send_seek(pipeline, 0, GST_SEEK_FLAG_SEGMENT))
			pipeline->rounds++;
		else
			pipeline->is_at_end = true;
		break;
	case GST_MESSAGE_BUFFERING:
		gst_message_parse_buffering(message, &percent);
		pipeline->is_buffering = percent < 100;
		pipeline->progress_time = g_get_monotonic_time();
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

static void
handle_element(GstElement *playbin, GstElement *element, gpointer data)
{
	struct pipeline *pipeline = data;

	if (!g_object_class_find_property(G_OBJECT_GET_CLASS(element), "current-level-time-video"))
		return;
	g_mutex_lock(&pipeline->lock);
	gst_object_replace((GstObject **)&pipeline->adaptive_demuxer, GST_OBJECT(element));
	g_mutex_unlock(&pipeline->lock);
}

struct pipeline *
pipeline_new(const struct request *request, struct window *window)
{
	struct pipeline *pipeline = g_new0(struct pipeline, 1);
	GstElement *playbin = gst_object_ref_sink(gst_element_factory_make("playbin3", NULL));
	GstBus *bus = GST_ELEMENT_BUS(playbin);

	g_mutex_init(&pipeline->lock);
	pipeline->playbin = playbin;
	pipeline->context = g_main_context_get_thread_default();
	pipeline->has_no_sound = request->has_no_sound;
	pipeline->rate = pipeline->volume = 1;
	pipeline->source = source_new(playbin, request->uri, request->has_no_ranges);
	pipeline->tracks = tracks_new(playbin);
	pipeline->picture = picture_new(window, request->hides_first_frame);
	gst_pad_add_probe(picture_get_pad(pipeline->picture), GST_PAD_PROBE_TYPE_BUFFER,
	                  handle_frame, pipeline, NULL);
	gst_util_set_object_arg(G_OBJECT(playbin), "flags", FLAGS);
	g_object_set(playbin, "video-sink", picture_get_element(pipeline->picture), NULL);
	g_signal_connect(playbin, "element-setup", G_CALLBACK(handle_element), pipeline);

	gst_bus_set_sync_handler(bus, handle_message_at_once, pipeline, NULL);
	pipeline->bus_watch = gst_bus_create_watch(bus);
	g_source_set_callback(pipeline->bus_watch, G_SOURCE_FUNC(handle_message), pipeline, NULL);
	g_source_attach(pipeline->bus_watch, pipeline->context);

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
	gst_clear_object(&pipeline->adaptive_demuxer);
	gst_object_unref(pipeline->playbin);
	tracks_free(pipeline->tracks);
	source_free(pipeline->source);
	g_mutex_clear(&pipeline->lock);
	g_free(pipeline);
	return picture;
}

const struct failure *
pipeline_get_failure(struct pipeline *pipeline)
{
	return pipeline->failure.kind == FAILURE_NONE ? NULL : &pipeline->failure;
}

bool
pipeline_is_prerolled(struct pipeline *pipeline)
{
	bool has_video = tracks_have(pipeline->tracks, GST_STREAM_TYPE_VIDEO), has_output;
	GstState state;

	g_mutex_lock(&pipeline->lock);
	has_output = has_video ? pipeline->has_frame : pipeline->has_sound;
	g_mutex_unlock(&pipeline->lock);
	/* Messages from before a seek must be read before it counts as done. */
	if (gst_bus_have_pending(GST_ELEMENT_BUS(pipeline->playbin)))
		return false;
	if (pipeline->has_live_source)
		return pipeline->is_prerolled = has_output;
	if (gst_element_get_state(pipeline->playbin, &state, NULL, 0) != GST_STATE_CHANGE_SUCCESS ||
	    state < GST_STATE_PAUSED)
		return false;
	if (!has_output && picture_is_at_end(pipeline->picture)) {
		failure_set(&pipeline->failure, FAILURE_DATA, "The video has no frame.");
		g_main_context_wakeup(pipeline->context);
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

static double
to_seconds(gint64 time)
{
	return (double)time / GST_SECOND;
}

double
pipeline_get_position(struct pipeline *pipeline)
{
	gint64 time;

	return gst_element_query_position(pipeline->playbin, GST_FORMAT_TIME, &time) && time >= 0
	               ? to_seconds(time)
	               : -1;
}

static void
describe_seeking(struct pipeline *pipeline, struct media *media)
{
	g_autoptr(GstQuery) query = gst_query_new_seeking(GST_FORMAT_TIME);
	gboolean can_seek = FALSE;
	gint64 start = 0, end = -1;

	if (gst_element_query(pipeline->playbin, query))
		gst_query_parse_seeking(query, NULL, &can_seek, &start, &end);
	media->seekable_start = to_seconds(MAX(start, 0));
	media->seekable_end = isfinite(media->duration) ? media->duration : to_seconds(end);
	media->can_seek = can_seek && media->seekable_end > media->seekable_start;
}

void
pipeline_describe(struct pipeline *pipeline, struct media *media)
{
	double progress = source_get_progress(pipeline->source);
	g_autoptr(GstElement) demuxer = NULL;
	guint64 video = 0, audio = 0;
	gint64 duration;

	g_mutex_lock(&pipeline->lock);
	demuxer = pipeline->adaptive_demuxer ? gst_object_ref(pipeline->adaptive_demuxer) : NULL;
	g_mutex_unlock(&pipeline->lock);
	if (gst_element_query_duration(pipeline->playbin, GST_FORMAT_TIME, &duration) &&
	    duration > 0)
		media->duration = to_seconds(duration);
	else if (media->duration == 0)
		media->duration = INFINITY;
	picture_get_size(pipeline->picture, &media->width, &media->height);
	describe_seeking(pipeline, media);
	media->is_live = isinf(media->duration) && (demuxer || progress < 0);
	media->can_loop = !demuxer && media->can_seek && source_has_random_access(pipeline->source);
	if (demuxer) {
		g_object_get(demuxer, "current-level-time-video", &video,
		             "current-level-time-audio", &audio, NULL);
		media->buffered_end =
		        MIN(pipeline_get_position(pipeline) + to_seconds(MAX(video, audio)),
		            media->duration);
	} else {
		media->buffered_end =
		        isfinite(media->duration) ? MAX(progress, 0) * media->duration : 0;
	}
}

bool
pipeline_has_looped(struct pipeline *pipeline, double step_back)
{
	/* The sinks' clocks differ by a little. */
	return pipeline->rounds > 0 && step_back > 0.02;
}

bool
pipeline_has_live_source(struct pipeline *pipeline)
{
	return pipeline->has_live_source;
}

static gint64
get_output_time(struct pipeline *pipeline)
{
	gint64 time;

	g_mutex_lock(&pipeline->lock);
	time = pipeline->output_time;
	g_mutex_unlock(&pipeline->lock);
	return time;
}

bool
pipeline_is_starved(struct pipeline *pipeline, bool has_advanced)
{
	gint64 gap = ms_since(get_output_time(pipeline));

	/* Queues that are low do not matter for as long as the sinks are fed. */
	return pipeline->has_live_source ? gap > MAX_LIVE_GAP_MS
	                                 : !has_advanced && pipeline->is_buffering;
}

bool
pipeline_has_recovered(struct pipeline *pipeline)
{
	if (!pipeline->has_live_source)
		return !pipeline->is_buffering;
	g_mutex_lock(&pipeline->lock);
	pipeline->awaits_output = true;
	g_mutex_unlock(&pipeline->lock);
	return get_output_time(pipeline) > pipeline->reset_time;
}

void
pipeline_reset_idle_time(struct pipeline *pipeline)
{
	pipeline->reset_time = g_get_monotonic_time();
}

gint64
pipeline_get_wait_ms(struct pipeline *pipeline)
{
	return ms_since(pipeline->reset_time);
}

gint64
pipeline_get_idle_ms(struct pipeline *pipeline)
{
	gint64 arrival = source_get_arrival_time(pipeline->source);

	return ms_since(MAX(MAX(pipeline->reset_time, pipeline->progress_time), arrival));
}

void
pipeline_allow_picture(struct pipeline *pipeline)
{
	picture_allow(pipeline->picture);
}

void
pipeline_show_picture(struct pipeline *pipeline)
{
	picture_show(pipeline->picture);
	picture_update(pipeline->picture);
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
	gint64 target = llround(time * GST_SECOND), duration;

	if (gst_element_query_duration(pipeline->playbin, GST_FORMAT_TIME, &duration) &&
	    duration > END_MARGIN)
		target = MIN(target, duration - END_MARGIN);
	pipeline->rate = rate;
	if (!send_seek(pipeline, target, GST_SEEK_FLAG_FLUSH | (loops ? GST_SEEK_FLAG_SEGMENT : 0)))
		return false;
	pipeline->is_prerolled = pipeline->is_at_end = pipeline->holds_frame = false;
	pipeline->rounds = 0;
	return true;
}

bool
pipeline_select_tracks(struct pipeline *pipeline, long audio, long subtitles)
{
	return tracks_select(pipeline->tracks, audio, subtitles);
}

enum WBRETURNCODES
pipeline_send_tracks(struct pipeline *pipeline, long video_id, double offset)
{
	return tracks_send(pipeline->tracks, video_id, offset);
}
