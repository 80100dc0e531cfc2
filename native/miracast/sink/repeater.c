#include "repeater.h"

#define TICK_MS 100
/* A repeat can cost a copy of the frame, so those after the first are further apart. */
#define TICKS_PER_REPEAT 5

struct repeater {
	GstPad *pad;
	guint timer;
	/* The pad's stream lock guards these. */
	GstBuffer *last;
	guint still_ticks;
};

static GstPadProbeReturn
handle_data(GstPad *pad, GstPadProbeInfo *info, gpointer data)
{
	struct repeater *repeater = data;

	if (info->type & GST_PAD_PROBE_TYPE_BUFFER) {
		gst_buffer_replace(&repeater->last, GST_PAD_PROBE_INFO_BUFFER(info));
		repeater->still_ticks = 0;
	} else if (GST_EVENT_TYPE(GST_PAD_PROBE_INFO_EVENT(info)) == GST_EVENT_CAPS) {
		gst_clear_buffer(&repeater->last);
	}
	return GST_PAD_PROBE_OK;
}

static gboolean
repeat_if_still(gpointer data)
{
	struct repeater *repeater = data;
	guint still_ticks;

	if (!GST_PAD_STREAM_TRYLOCK(repeater->pad))
		return G_SOURCE_CONTINUE;
	/* The probe takes a repeat for a new frame, and resets the count. */
	still_ticks = repeater->still_ticks;
	if (repeater->last && still_ticks % TICKS_PER_REPEAT == 1)
		gst_pad_chain(repeater->pad, gst_buffer_ref(repeater->last));
	repeater->still_ticks = still_ticks + 1;
	GST_PAD_STREAM_UNLOCK(repeater->pad);
	return G_SOURCE_CONTINUE;
}

struct repeater *
repeater_new(GstElement *video_sink)
{
	struct repeater *repeater = g_new0(struct repeater, 1);

	repeater->pad = gst_element_get_static_pad(video_sink, "sink");
	repeater->timer = g_timeout_add(TICK_MS, repeat_if_still, repeater);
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
