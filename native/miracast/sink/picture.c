#include "picture.h"

#include <gst/app/gstappsrc.h>

#include "h264.h"
#include "repeater.h"

#define H264 "video/x-h264, stream-format=byte-stream"
#define MAX_WAITING_BUFFERS 30
#define MAX_WAITING_BYTES (8 << 20)
/* A decoder may keep 16 frames back, so one that has given nothing for this many has failed. */
#define MAX_SWALLOWED_FRAMES 60

struct picture {
	GstElement *pipeline;
	GstAppSrc *input;
	struct repeater *repeater;
	const struct pipeline_listener *listener;
	struct pipeline_listener own_listener;
	/* NULL once it has taken over, or if there is none. */
	const char *fallback;
	/* The frames that the decoder has taken since a key frame, and given nothing for. */
	int swallowed;
	bool has_whole_frames;
	bool is_catching_up;
};

static void
declare_stream(struct picture *picture, bool has_whole_frames)
{
	g_autoptr(GstCaps) caps =
	        gst_caps_from_string(has_whole_frames ? H264 ", alignment=au" : H264);

	picture->has_whole_frames = has_whole_frames;
	gst_app_src_set_caps(picture->input, caps);
}

static bool
starts_frame(GstBuffer *buffer)
{
	GstMapInfo map;
	bool starts;

	if (!gst_buffer_map(buffer, &map, GST_MAP_READ))
		return false;
	starts = h264_starts_frame(map.data, map.size);
	gst_buffer_unmap(buffer, &map);
	return starts;
}

/* A decoder that falls behind must not make the picture late for good. */
static bool
has_room(struct picture *picture)
{
	guint64 waiting = gst_app_src_get_current_level_buffers(picture->input);

	if (waiting >= MAX_WAITING_BUFFERS ||
	    gst_app_src_get_current_level_bytes(picture->input) >= MAX_WAITING_BYTES)
		picture->is_catching_up = true;
	if (picture->is_catching_up) {
		picture->is_catching_up = waiting > 0;
		pipeline_emit(picture->pipeline, PIPELINE_LOSS);
	}
	return !picture->is_catching_up;
}

void
picture_feed(struct picture *picture, GstBuffer *buffer)
{
	/*
	 * The standard puts one frame in each packet. Told so, the parser need not wait for the
	 * next frame to know that this one has ended.
	 */
	if (picture->has_whole_frames && !starts_frame(buffer)) {
		declare_stream(picture, false);
		pipeline_emit(picture->pipeline, PIPELINE_LOSS);
	}
	if (has_room(picture))
		gst_app_src_push_buffer(picture->input, gst_buffer_ref(buffer));
}

static GstPadProbeReturn
handle_first_frame(GstPad *pad, GstPadProbeInfo *info, gpointer pipeline)
{
	pipeline_emit(pipeline, PIPELINE_FIRST_PICTURE);
	return GST_PAD_PROBE_REMOVE;
}

/* Decoding errors are ignored, so a decoder that cannot decode at all says nothing. */
static GstPadProbeReturn
handle_coded_frame(GstPad *pad, GstPadProbeInfo *info, gpointer data)
{
	struct picture *picture = data;
	bool is_key_frame = !GST_BUFFER_FLAG_IS_SET(GST_PAD_PROBE_INFO_BUFFER(info),
	                                            GST_BUFFER_FLAG_DELTA_UNIT);

	if ((is_key_frame || g_atomic_int_get(&picture->swallowed) > 0) &&
	    g_atomic_int_add(&picture->swallowed, 1) == MAX_SWALLOWED_FRAMES)
		GST_ELEMENT_ERROR(GST_PAD_PARENT(pad), STREAM, DECODE, ("It gives no picture."),
		                  (NULL));
	return GST_PAD_PROBE_OK;
}

static GstPadProbeReturn
handle_decoded_frame(GstPad *pad, GstPadProbeInfo *info, gpointer data)
{
	g_atomic_int_set(&((struct picture *)data)->swallowed, 0);
	return GST_PAD_PROBE_OK;
}

/* An error upstream ends the stream, after which the window would take no more frames. */
static GstPadProbeReturn
drop_end_of_stream(GstPad *pad, GstPadProbeInfo *info, gpointer data)
{
	return GST_EVENT_TYPE(GST_PAD_PROBE_INFO_EVENT(info)) == GST_EVENT_EOS ? GST_PAD_PROBE_DROP
	                                                                       : GST_PAD_PROBE_OK;
}

static void
watch_decoder(struct picture *picture)
{
	g_autoptr(GstPad) pad = gst_element_get_static_pad(
	        pipeline_element(picture->pipeline, "converter"), "sink");

	gst_pad_add_probe(pad, GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM, drop_end_of_stream, NULL, NULL);
	pipeline_probe(picture->pipeline, "decoder", "sink", handle_coded_frame, picture);
	pipeline_probe(picture->pipeline, "decoder", "src", handle_decoded_frame, picture);
}

static void
play(GstElement *pipeline)
{
	/* Broken frames are normal on a radio. */
	pipeline_set_everywhere(pipeline, "max-errors", "-1");
	pipeline_probe(pipeline, "waylandsink", "sink", handle_first_frame, pipeline);
	gst_element_set_state(pipeline, GST_STATE_PLAYING);
}

/* The window stays as it is, and so keeps its id and its place. */
static bool
replace_decoder(struct picture *picture, const char *name)
{
	GstElement *pipeline = picture->pipeline, *parser = pipeline_element(pipeline, "parser");
	GstElement *old = pipeline_element(pipeline, "decoder");
	GstElement *new = gst_element_factory_make(name, "decoder");

	if (!new)
		return false;
	gst_element_set_state(old, GST_STATE_NULL);
	gst_element_set_state(parser, GST_STATE_NULL);
	gst_element_set_state(GST_ELEMENT(picture->input), GST_STATE_NULL);
	/* One failure is reported by several elements. */
	gst_bus_set_flushing(GST_ELEMENT_BUS(pipeline), TRUE);
	gst_bus_set_flushing(GST_ELEMENT_BUS(pipeline), FALSE);
	gst_bin_remove(GST_BIN(pipeline), old);
	gst_bin_add(GST_BIN(pipeline), new);
	if (!gst_element_link_many(parser, new, pipeline_element(pipeline, "converter"), NULL))
		return false;
	gst_element_sync_state_with_parent(new);
	gst_element_sync_state_with_parent(parser);
	gst_element_sync_state_with_parent(GST_ELEMENT(picture->input));
	play(pipeline);
	return true;
}

static void
handle_event(void *user_data, enum pipeline_event event, const char *cause)
{
	struct picture *picture = user_data;

	if (event == PIPELINE_FAILURE && picture->fallback &&
	    replace_decoder(picture, g_steal_pointer(&picture->fallback)))
		event = PIPELINE_DECODER_REPLACED;
	picture->listener->on_event(picture->listener->user_data, event, cause);
}

struct picture *
picture_new(const struct formats *formats, const struct pipeline_listener *listener, GError **error)
{
	g_autofree char *description = g_strdup_printf(
	        "appsrc name=input is-live=true format=time max-bytes=0 ! h264parse name=parser ! "
	        "%s name=decoder ! videoconvert name=converter ! "
	        "waylandsink name=waylandsink sync=false enable-last-sample=false",
	        formats->decoder);
	struct picture *picture = g_new0(struct picture, 1);
	GstElement *pipeline;

	picture->listener = listener;
	picture->own_listener = (struct pipeline_listener){ handle_event, picture };
	picture->fallback = formats->fallback;
	picture->pipeline = pipeline = pipeline_new(description, &picture->own_listener, error);
	if (!pipeline) {
		g_free(picture);
		return NULL;
	}
	picture->input = GST_APP_SRC(pipeline_element(pipeline, "input"));
	picture->repeater = repeater_new(pipeline_element(pipeline, "waylandsink"));
	declare_stream(picture, true);
	if (picture->fallback)
		watch_decoder(picture);
	play(pipeline);
	return picture;
}

void
picture_free(struct picture *picture)
{
	gst_element_set_state(picture->pipeline, GST_STATE_NULL);
	repeater_free(picture->repeater);
	pipeline_free(picture->pipeline);
	g_free(picture);
}
