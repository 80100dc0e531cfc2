#include "cues.h"

#include "cue-text.h"

#define MAX_CUES 10000
#define DEFAULT_CUE_DURATION (3 * GST_SECOND)

struct cues {
	GMainContext *context;
	GAsyncQueue *waiting;
	/* The earliest start that has been taken, by a cue's other fields. */
	GHashTable *starts;
};

static struct cue *
read_cue(GstPad *pad, GstBuffer *buffer)
{
	g_autoptr(GstEvent) event = gst_pad_get_sticky_event(pad, GST_EVENT_SEGMENT, 0);
	g_autoptr(GstCaps) caps = gst_pad_get_current_caps(pad);
	GstClockTime start = GST_BUFFER_PTS(buffer), duration = GST_BUFFER_DURATION(buffer);
	const GstSegment *segment;
	const char *format;
	struct cue *cue;
	GstMapInfo map;
	int sign;

	if (!event || !caps || !GST_CLOCK_TIME_IS_VALID(start))
		return NULL;
	gst_event_parse_segment(event, &segment);
	sign = gst_segment_to_stream_time_full(segment, GST_FORMAT_TIME, start, &start);
	if (!sign || !gst_buffer_map(buffer, &map, GST_MAP_READ))
		return NULL;
	format = gst_structure_get_string(gst_caps_get_structure(caps, 0), "format");
	cue = g_new0(struct cue, 1);
	cue->stream_id = gst_pad_get_stream_id(pad);
	cue->start = sign * (double)start / GST_SECOND;
	cue->end = cue->start +
	           (double)(GST_CLOCK_TIME_IS_VALID(duration) ? duration : DEFAULT_CUE_DURATION) /
	                   GST_SECOND;
	cue->text = cue_text_new(map.size ? (char *)map.data : "", map.size,
	                         g_strcmp0(format, "pango-markup") == 0);
	gst_buffer_unmap(buffer, &map);
	return cue;
}

void
cue_free(struct cue *cue)
{
	g_free(cue->stream_id);
	g_free(cue->text);
	g_free(cue);
}

/* The sink itself gets nothing that it would wait for. */
static GstPadProbeReturn
handle_text(GstPad *pad, GstPadProbeInfo *info, gpointer data)
{
	struct cues *cues = data;
	struct cue *cue;

	/* playsink sends each seek through another sink too. */
	if (GST_IS_EVENT(info->data))
		return GST_EVENT_TYPE(info->data) == GST_EVENT_GAP ||
		                       GST_EVENT_TYPE(info->data) == GST_EVENT_SEEK
		               ? GST_PAD_PROBE_DROP
		               : GST_PAD_PROBE_OK;
	if (g_async_queue_length(cues->waiting) < MAX_CUES && (cue = read_cue(pad, info->data))) {
		g_async_queue_push(cues->waiting, cue);
		g_main_context_wakeup(cues->context);
	}
	return GST_PAD_PROBE_DROP;
}

struct cues *
cues_new(GstElement *playbin)
{
	struct cues *cues = g_new(struct cues, 1);
	GstElement *sink = gst_element_factory_make("fakesink", "cues");
	g_autoptr(GstPad) pad = gst_element_get_static_pad(sink, "sink");

	cues->context = g_main_context_get_thread_default();
	cues->waiting = g_async_queue_new_full((GDestroyNotify)cue_free);
	cues->starts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
	gst_pad_add_probe(pad, GST_PAD_PROBE_TYPE_BUFFER | GST_PAD_PROBE_TYPE_EVENT_BOTH,
	                  handle_text, cues, NULL);
	g_object_set(playbin, "text-sink", sink, NULL);
	return cues;
}

/* A seek into a cue may cut its start off. The page gets only the part that it has not had. */
static bool
trim_to_new(struct cues *cues, struct cue *cue)
{
	g_autofree char *key =
	        g_strdup_printf("%s %.3f %u", cue->stream_id, cue->end, g_str_hash(cue->text));
	const double *known = g_hash_table_lookup(cues->starts, key);

	if (known)
		cue->end = *known;
	if (!*cue->text || cue->start >= cue->end)
		return false;
	if (g_hash_table_size(cues->starts) >= MAX_CUES)
		g_hash_table_remove_all(cues->starts);
	g_hash_table_insert(cues->starts, g_steal_pointer(&key),
	                    g_memdup2(&cue->start, sizeof cue->start));
	return true;
}

struct cue *
cues_take(struct cues *cues, const char *stream_id)
{
	struct cue *cue;

	while ((cue = g_async_queue_try_pop(cues->waiting)) &&
	       !(stream_id && g_strcmp0(cue->stream_id, stream_id) == 0 && trim_to_new(cues, cue)))
		cue_free(cue);
	return cue;
}

void
cues_free(struct cues *cues)
{
	g_async_queue_unref(cues->waiting);
	g_hash_table_unref(cues->starts);
	g_free(cues);
}
