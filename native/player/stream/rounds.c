#include "rounds.h"

#include <string.h>

struct rounds {
	GMutex lock;
	GstClockTime from, duration;
};

/* Each of the demuxer's pads counts for itself. */
struct counter {
	struct rounds *rounds;
	guint64 finished;
};

static GstEvent *
retime(GstEvent *event, const struct counter *counter)
{
	struct rounds *rounds = counter->rounds;
	GstSegment segment;
	GstEvent *retimed;

	gst_event_copy_segment(event, &segment);
	g_mutex_lock(&rounds->lock);
	segment.base =
	        (counter->finished * rounds->duration + segment.time - rounds->from) / segment.rate;
	g_mutex_unlock(&rounds->lock);
	retimed = gst_event_new_segment(&segment);
	gst_event_set_seqnum(retimed, gst_event_get_seqnum(event));
	gst_event_unref(event);
	return retimed;
}

static GstPadProbeReturn
handle_event(GstPad *pad, GstPadProbeInfo *info, gpointer data)
{
	struct counter *counter = data;
	GstEventType type = GST_EVENT_TYPE(info->data);

	if (type == GST_EVENT_FLUSH_STOP)
		counter->finished = 0;
	else if (type == GST_EVENT_SEGMENT_DONE)
		counter->finished++;
	else if (type == GST_EVENT_SEGMENT && counter->finished > 0)
		info->data = retime(info->data, counter);
	return GST_PAD_PROBE_OK;
}

static void
watch_pad(GstElement *parsebin, GstPad *pad, gpointer rounds)
{
	struct counter counter = { rounds, 0 };

	gst_pad_add_probe(pad, GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM | GST_PAD_PROBE_TYPE_EVENT_FLUSH,
	                  handle_event, g_memdup2(&counter, sizeof counter), g_free);
}

static void
watch_if_parsebin(GstElement *playbin, GstElement *element, gpointer rounds)
{
	if (strcmp(G_OBJECT_TYPE_NAME(element), "GstParseBin") == 0)
		g_signal_connect(element, "pad-added", G_CALLBACK(watch_pad), rounds);
}

struct rounds *
rounds_new(GstElement *playbin)
{
	struct rounds *rounds = g_new0(struct rounds, 1);

	g_mutex_init(&rounds->lock);
	g_signal_connect(playbin, "element-setup", G_CALLBACK(watch_if_parsebin), rounds);
	return rounds;
}

void
rounds_restart(struct rounds *rounds, GstClockTime from, GstClockTime duration)
{
	g_mutex_lock(&rounds->lock);
	rounds->from = from;
	rounds->duration = duration;
	g_mutex_unlock(&rounds->lock);
}

void
rounds_free(struct rounds *rounds)
{
	g_mutex_clear(&rounds->lock);
	g_free(rounds);
}
