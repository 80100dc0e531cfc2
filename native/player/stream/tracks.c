#include "tracks.h"

#include <gst/tag/tag.h>
#include <string.h>

#include "cues.h"
#include "elements.h"

#define MAX_TRACKS 64
#define MAX_LABEL_LENGTH 100
#define MAX_WAITING_CUES 1000
#define DEFAULT_CUE_DURATION (3 * GST_SECOND)

struct track {
	GstStream *stream;
	bool is_sent;
};

struct cue {
	long track;
	double start, end;
	char *text;
};

struct tracks {
	GstElement *playbin;
	GMainContext *context;

	GMutex lock;
	GstStream *video;
	/* A track's id is its index plus 1. The stream is NULL for one that has gone. */
	struct track list[MAX_TRACKS];
	long audio, subtitles;
	GQueue cues;
};

static bool
is_of_type(GstStream *stream, GstStreamType type)
{
	return stream && gst_stream_get_stream_type(stream) & type;
}

static bool
is_playable(GstStream *stream)
{
	static const char *const texts[] = { "text/x-raw", "application/x-subtitle-vtt",
		                             "application/x-subtitle", NULL };
	g_autoptr(GstCaps) caps = gst_stream_get_caps(stream);

	/* A manifest need not tell. */
	if (!caps || gst_caps_get_size(caps) == 0)
		return is_of_type(stream, GST_STREAM_TYPE_AUDIO | GST_STREAM_TYPE_VIDEO |
		                                  GST_STREAM_TYPE_TEXT);
	if (is_of_type(stream, GST_STREAM_TYPE_TEXT))
		return g_strv_contains(texts,
		                       gst_structure_get_name(gst_caps_get_structure(caps, 0)));
	return is_of_type(stream, GST_STREAM_TYPE_AUDIO | GST_STREAM_TYPE_VIDEO) &&
	       elements_can_decode(caps);
}

static GstStream *
get_stream(struct tracks *tracks, long id, GstStreamType type)
{
	GstStream *stream = id > 0 && id <= MAX_TRACKS ? tracks->list[id - 1].stream : NULL;

	return is_of_type(stream, type) ? stream : NULL;
}

static long
find_track(struct tracks *tracks, const char *stream_id)
{
	for (long id = 1; id <= MAX_TRACKS; id++) {
		GstStream *stream = tracks->list[id - 1].stream;

		if (stream && g_strcmp0(gst_stream_get_stream_id(stream), stream_id) == 0)
			return id;
	}
	return 0;
}

static long
find_default_audio(struct tracks *tracks)
{
	long first = 0;

	for (long id = 1; id <= MAX_TRACKS; id++) {
		GstStream *stream = get_stream(tracks, id, GST_STREAM_TYPE_AUDIO);

		if (stream && gst_stream_get_stream_flags(stream) & GST_STREAM_FLAG_SELECT)
			return id;
		if (stream && !first)
			first = id;
	}
	return first;
}

/* Call it with the lock, and send the event without. NULL if there is nothing to select. */
static GstEvent *
create_selection(struct tracks *tracks)
{
	GstStream *streams[] = { tracks->video,
		                 get_stream(tracks, tracks->audio, GST_STREAM_TYPE_AUDIO),
		                 get_stream(tracks, tracks->subtitles, GST_STREAM_TYPE_TEXT) };
	g_autoptr(GList) ids = NULL;

	for (size_t i = 0; i < G_N_ELEMENTS(streams); i++) {
		if (streams[i])
			ids = g_list_append(ids, (char *)gst_stream_get_stream_id(streams[i]));
	}
	return ids ? gst_event_new_select_streams(ids) : NULL;
}

bool
tracks_take_collection(struct tracks *tracks, GstStreamCollection *collection)
{
	GstStreamType offered = 0, playable = 0;
	GstEvent *selection;
	size_t count = 0;

	g_mutex_lock(&tracks->lock);
	gst_clear_object(&tracks->video);
	for (size_t i = 0; i < MAX_TRACKS; i++)
		gst_clear_object(&tracks->list[i].stream);
	for (guint i = 0; i < gst_stream_collection_get_size(collection); i++) {
		GstStream *stream = gst_stream_collection_get_stream(collection, i);

		offered |= gst_stream_get_stream_type(stream);
		if (!is_playable(stream))
			continue;
		playable |= gst_stream_get_stream_type(stream);
		if (!is_of_type(stream, GST_STREAM_TYPE_VIDEO) && count < MAX_TRACKS)
			tracks->list[count++].stream = gst_object_ref(stream);
		else if (is_of_type(stream, GST_STREAM_TYPE_VIDEO) && !tracks->video)
			tracks->video = gst_object_ref(stream);
	}
	if (!get_stream(tracks, tracks->audio, GST_STREAM_TYPE_AUDIO))
		tracks->audio = find_default_audio(tracks);
	selection = create_selection(tracks);
	g_mutex_unlock(&tracks->lock);
	if (selection)
		gst_element_send_event(tracks->playbin, selection);
	return !(offered & ~playable & (GST_STREAM_TYPE_VIDEO | GST_STREAM_TYPE_AUDIO));
}

bool
tracks_have(struct tracks *tracks, GstStreamType type)
{
	bool has;

	g_mutex_lock(&tracks->lock);
	has = is_of_type(tracks->video, type) || get_stream(tracks, tracks->audio, type);
	g_mutex_unlock(&tracks->lock);
	return has;
}

bool
tracks_select(struct tracks *tracks, long audio, long subtitles)
{
	GstEvent *selection = NULL;
	bool turns_on;

	g_mutex_lock(&tracks->lock);
	if (!get_stream(tracks, audio, GST_STREAM_TYPE_AUDIO))
		audio = tracks->audio;
	if (!get_stream(tracks, subtitles, GST_STREAM_TYPE_TEXT))
		subtitles = 0;
	turns_on = audio != tracks->audio || (subtitles && subtitles != tracks->subtitles);
	if (audio != tracks->audio || subtitles != tracks->subtitles) {
		tracks->audio = audio;
		tracks->subtitles = subtitles;
		selection = create_selection(tracks);
	}
	g_mutex_unlock(&tracks->lock);
	if (selection)
		gst_element_send_event(tracks->playbin, selection);
	return turns_on;
}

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
	cue->start = sign * (double)start / GST_SECOND;
	cue->end = cue->start +
	           (double)(GST_CLOCK_TIME_IS_VALID(duration) ? duration : DEFAULT_CUE_DURATION) /
	                   GST_SECOND;
	cue->text = cue_text_new(map.size ? (char *)map.data : "", map.size,
	                         g_strcmp0(format, "pango-markup") == 0);
	gst_buffer_unmap(buffer, &map);
	return cue;
}

static void
free_cue(gpointer cue)
{
	g_free(((struct cue *)cue)->text);
	g_free(cue);
}

/* The page times the cues, so they are taken at once, and the sink never waits for one. */
static GstPadProbeReturn
handle_text(GstPad *pad, GstPadProbeInfo *info, gpointer data)
{
	struct tracks *tracks = data;
	g_autofree char *stream_id = NULL;
	struct cue *cue;

	if (GST_IS_EVENT(info->data))
		return GST_EVENT_TYPE(info->data) == GST_EVENT_GAP ? GST_PAD_PROBE_DROP
		                                                   : GST_PAD_PROBE_OK;
	if (!(cue = read_cue(pad, info->data)))
		return GST_PAD_PROBE_DROP;
	stream_id = gst_pad_get_stream_id(pad);
	g_mutex_lock(&tracks->lock);
	cue->track = find_track(tracks, stream_id);
	if (cue->track && *cue->text && tracks->cues.length < MAX_WAITING_CUES)
		g_queue_push_tail(&tracks->cues, cue);
	else
		free_cue(cue);
	g_mutex_unlock(&tracks->lock);
	g_main_context_wakeup(tracks->context);
	return GST_PAD_PROBE_DROP;
}

struct tracks *
tracks_new(GstElement *playbin)
{
	struct tracks *tracks = g_new0(struct tracks, 1);
	GstElement *sink = gst_element_factory_make("fakesink", "cues");
	g_autoptr(GstPad) pad = gst_element_get_static_pad(sink, "sink");

	g_mutex_init(&tracks->lock);
	tracks->playbin = playbin;
	tracks->context = g_main_context_get_thread_default();
	gst_pad_add_probe(pad, GST_PAD_PROBE_TYPE_BUFFER | GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM,
	                  handle_text, tracks, NULL);
	g_object_set(playbin, "text-sink", sink, NULL);
	return tracks;
}

static char *
read_tag(const GstTagList *tags, const char *name)
{
	const char *text;

	if (!tags || !gst_tag_list_peek_string_index(tags, name, 0, &text))
		return NULL;
	return g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), MAX_LABEL_LENGTH));
}

static enum WBRETURNCODES
send_track(long video_id, long id, GstStream *stream, bool is_selected)
{
	g_autoptr(GstTagList) tags = gst_stream_get_tags(stream);
	g_autofree char *code = read_tag(tags, GST_TAG_LANGUAGE_CODE);
	g_autofree char *label = read_tag(tags, GST_TAG_TITLE);
	/* Containers say "ger" or "deu" for BCP 47's "de". */
	const char *short_code = code ? gst_tag_get_language_code_iso_639_1(code) : NULL;

	if (!code)
		code = read_tag(tags, GST_TAG_LANGUAGE_NAME);
	return wbAddVideoTrack(video_id, id,
	                       is_of_type(stream, GST_STREAM_TYPE_AUDIO) ? "audio" : "subtitles",
	                       short_code ? short_code : code, label, is_selected);
}

enum WBRETURNCODES
tracks_send(struct tracks *tracks, long video_id, double offset)
{
	enum WBRETURNCODES code = WB_API_SUCCESS;
	GQueue cues;

	g_mutex_lock(&tracks->lock);
	for (long id = 1; id <= MAX_TRACKS && code >= 0; id++) {
		struct track *track = &tracks->list[id - 1];
		bool is_selected = id == tracks->audio || id == tracks->subtitles;
		g_autoptr(GstStream) stream = NULL;

		if (!track->stream || track->is_sent)
			continue;
		track->is_sent = true;
		stream = gst_object_ref(track->stream);
		g_mutex_unlock(&tracks->lock);
		code = send_track(video_id, id, stream, is_selected);
		g_mutex_lock(&tracks->lock);
	}
	cues = tracks->cues;
	g_queue_init(&tracks->cues);
	g_mutex_unlock(&tracks->lock);

	for (GList *one = cues.head; one && code != WB_API_ERR_INVALID_ID; one = one->next) {
		struct cue *cue = one->data;

		code = wbAddVideoCue(video_id, cue->track, MAX(cue->start + offset, 0),
		                     MAX(cue->end + offset, 0), cue->text);
	}
	g_queue_clear_full(&cues, free_cue);
	return code;
}

void
tracks_free(struct tracks *tracks)
{
	gst_clear_object(&tracks->video);
	for (size_t i = 0; i < MAX_TRACKS; i++)
		gst_clear_object(&tracks->list[i].stream);
	g_queue_clear_full(&tracks->cues, free_cue);
	g_mutex_clear(&tracks->lock);
	g_free(tracks);
}
