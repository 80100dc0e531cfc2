#include "repeater.h"

#include <stdbool.h>

#define STILL_MS 100

struct repeater {
	GstPad *pad;
	guint timer;
	/* The pad's stream lock guards these. */
	GstBuffer *last;
	bool is_moving;
};

static GstPadProbeReturn
handle_data(GstPad *pad, GstPadProbeInfo *info, gpointer data)
{
	struct repeater *repeater = data;

	if (info->type & GST_PAD_PROBE_TYPE_BUFFER) {
		gst_buffer_replace(&repeater->last, GST_PAD_PROBE_INFO_BUFFER(info));
		repeater->is_moving = true;
	} else if (GST_EVENT_TYPE(GST_PAD_PROBE_INFO_EVENT(info)) == GST_EVENT_CAPS) {
		gst_clear_buffer(&repeater->last);
	}
	return GST_PAD_PROBE_OK;
}

static gboolean
repeat_if_still(gpointer data)
{
	struct repeater *repeater = data;

	if (!GST_PAD_STREAM_TRYLOCK(repeater->pad))
		return G_SOURCE_CONTINUE;
	if (repeater->last && !repeater->is_moving) {
		gst_pad_chain(repeater->pad, gst_buffer_ref(repeater->last));
		gst_clear_buffer(&repeater->last);
	}
	repeater->is_moving = false;
	GST_PAD_STREAM_UNLOCK(repeater->pad);
	return G_SOURCE_CONTINUE;
}

struct repeater *
repeater_new(GstElement *video_sink)
{
	struct repeater *repeater = g_new0(struct repeater, 1);

	repeater->pad = gst_element_get_static_pad(video_sink, "sink");
	repeater->timer = g_timeout_add(STILL_MS, repeat_if_still, repeater);
	gst_pad_add_probe(repeater->pad,
	                  GST_PAD_PROBE_TYPE_BUFFER | GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM,
	                  handle_data, repeater, NULL);
	return repeater;
}

void
repeater_free(struct repeater *repeater)
{
	g_source_remove(repeater->timer);
	gst_clear_buffer(&repeater->last);
	gst_object_unref(repeater->pad);
	g_free(repeater);
}
