#include "picture.h"

#include <gst/app/gstappsrc.h>

#include "h264.h"
#include "repeater.h"

#define STREAM "video/x-h264, stream-format=byte-stream"
#define MAX_WAITING_BUFFERS 30
#define MAX_WAITING_BYTES (8 << 20)

struct picture {
	GstElement *pipeline;
	GstAppSrc *input;
	struct repeater *repeater;
	bool has_whole_frames;
	bool is_catching_up;
};

static void
declare_stream(struct picture *picture, bool has_whole_frames)
{
	g_autoptr(GstCaps) caps =
	        gst_caps_from_string(has_whole_frames ? STREAM ", alignment=au" : STREAM);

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

struct picture *
picture_new(const char *decoder, const struct pipeline_listener *listener, GError **error)
{
	g_autofree char *description = g_strdup_printf(
	        "appsrc name=input is-live=true format=time max-bytes=0 ! h264parse ! %s ! "
	        "videoconvert ! waylandsink name=waylandsink sync=false enable-last-sample=false",
	        decoder);
	GstElement *pipeline = pipeline_new(description, listener, error);
	struct picture *picture;

	if (!pipeline)
		return NULL;
	picture = g_new0(struct picture, 1);
	picture->pipeline = pipeline;
	picture->input = GST_APP_SRC(pipeline_element(pipeline, "input"));
	picture->repeater = repeater_new(pipeline_element(pipeline, "waylandsink"));
	declare_stream(picture, true);
	/* Broken frames are normal on a radio. */
	pipeline_set_everywhere(pipeline, "max-errors", "-1");
	pipeline_probe(pipeline, "waylandsink", "sink", handle_first_frame, pipeline);
	gst_element_set_state(pipeline, GST_STATE_PLAYING);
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
