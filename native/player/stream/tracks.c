#include "tracks.h"

#include <gst/tag/tag.h>
#include <string.h>

#include "cues.h"
#include "downloads.h"
#include "elements.h"

#define MAX_TRACKS 64
#define MAX_LABEL_LENGTH 100

struct track {
	GstStream *stream;
	bool is_sent;
};

struct tracks {
	GstElement *playbin;
	struct cues *cues;
	GMainContext *context;

	GMutex lock;
	GstElement *adaptive_demuxer;
	GstStream *video;
	/* A track's id is its index plus 1. The stream is NULL for one that has gone. */
	struct track list[MAX_TRACKS];
	long audio, subtitles;
	/* Subtitles that the page turns off go on being read: playsink can hang if they go in a
	 * seek. */
	bool sends_cues;
	bool is_hls;
	/* The numbers of the last selections that have got so far. */
	guint32 requested, announced, applied;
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

	/* A manifest need not tell, and RTP's payload is known only later. */
	if (!caps || gst_caps_get_size(caps) == 0 ||
	    gst_structure_has_name(gst_caps_get_structure(caps, 0), "application/x-rtp"))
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

/* decodebin3 asks this after each collection. It is safer than an event while pads are new. */
static int
is_selected(GstElement *decodebin, GstStreamCollection *collection, GstStream *stream,
            gpointer data)
{
	struct tracks *tracks = data;
	const char *stream_id = gst_stream_get_stream_id(stream);
	bool is_wanted;
	long id;

	g_mutex_lock(&tracks->lock);
	id = find_track(tracks, stream_id);
	is_wanted = id ? id == tracks->audio || id == tracks->subtitles
	               : tracks->video && g_strcmp0(gst_stream_get_stream_id(tracks->video),
	                                            stream_id) == 0;
	g_mutex_unlock(&tracks->lock);
	return is_wanted;
}

static void
watch_if_decodebin(const GValue *item, gpointer tracks)
{
	GstElement *element = g_value_get_object(item);
	GstElementFactory *factory = gst_element_get_factory(element);

	if (factory && strcmp(GST_OBJECT_NAME(factory), "decodebin3") == 0)
		g_signal_connect(element, "select-stream", G_CALLBACK(is_selected), tracks);
}

bool
tracks_take_collection(struct tracks *tracks, GstStreamCollection *collection, GstObject *sender)
{
	GstStreamType offered = 0, playable = 0;
	GstEvent *selection = NULL;
	size_t count = 0;

	g_mutex_lock(&tracks->lock);
	gst_clear_object(&tracks->video);
	for (size_t i = 0; i < MAX_TRACKS; i++)
		gst_clear_object(&tracks->list[i].stream);
	for (guint i = 0; i < gst_stream_collection_get_size(collection); i++) {
		GstStream *stream = gst_stream_collection_get_stream(collection, i);

		GST_INFO("%" GST_PTR_FORMAT, stream);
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
	tracks->is_hls |= strstr(G_OBJECT_TYPE_NAME(sender), "HLS") != NULL;
	/* An adaptive demuxer fetches only what it is told to. */
	if (strstr(gst_element_get_metadata(GST_ELEMENT(sender), GST_ELEMENT_METADATA_KLASS),
	           "Adaptive")) {
		gst_object_replace((GstObject **)&tracks->adaptive_demuxer, sender);
		selection = create_selection(tracks);
	}
	g_mutex_unlock(&tracks->lock);
	if (selection)
		gst_element_send_event(GST_ELEMENT(sender), selection);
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
	GstElement *demuxer;
	bool turns_on, sends_cues;

	/* The demuxer loses a track that is selected again while it is being replaced. */
	if (tracks_are_changing(tracks))
		return false;
	g_mutex_lock(&tracks->lock);
	if (!get_stream(tracks, audio, GST_STREAM_TYPE_AUDIO))
		audio = tracks->audio;
	sends_cues = get_stream(tracks, subtitles, GST_STREAM_TYPE_TEXT);
	if (!sends_cues)
		subtitles = tracks->subtitles;
	turns_on = audio != tracks->audio || subtitles != tracks->subtitles ||
	           (sends_cues && !tracks->sends_cues);
	tracks->sends_cues = sends_cues;
	if (audio != tracks->audio || subtitles != tracks->subtitles) {
		tracks->audio = audio;
		tracks->subtitles = subtitles;
		selection = create_selection(tracks);
	}
	demuxer = tracks->adaptive_demuxer;
	if (selection && demuxer)
		tracks->requested = gst_event_get_seqnum(selection);
	g_mutex_unlock(&tracks->lock);
	if (selection && !downloads_select(demuxer, selection))
		gst_element_send_event(tracks->playbin, selection);
	return turns_on;
}

static GstPadProbeReturn
note_applied(GstPad *pad, GstPadProbeInfo *info, gpointer data)
{
	struct tracks *tracks = data;

	g_mutex_lock(&tracks->lock);
	tracks->applied = tracks->announced;
	g_mutex_unlock(&tracks->lock);
	g_main_context_wakeup(tracks->context);
	return GST_PAD_PROBE_REMOVE;
}

static gboolean
await_output(GstElement *demuxer, GstPad *pad, gpointer tracks)
{
	gst_pad_add_probe(pad, GST_PAD_PROBE_TYPE_DATA_DOWNSTREAM, note_applied, tracks, NULL);
	return TRUE;
}

/*
 * The demuxer's thread misses a seek that comes while it posts this message, and the two then wait
 * for each other for ever. Its next output shows that it has gone on.
 */
void
tracks_take_selected(struct tracks *tracks, GstMessage *message)
{
	bool is_from_demuxer;

	g_mutex_lock(&tracks->lock);
	is_from_demuxer = GST_MESSAGE_SRC(message) == (GstObject *)tracks->adaptive_demuxer;
	if (is_from_demuxer)
		tracks->announced = gst_message_get_seqnum(message);
	g_mutex_unlock(&tracks->lock);
	if (is_from_demuxer)
		gst_element_foreach_src_pad(GST_ELEMENT(GST_MESSAGE_SRC(message)), await_output,
		                            tracks);
}

bool
tracks_are_changing(struct tracks *tracks)
{
	bool are_changing;

	g_mutex_lock(&tracks->lock);
	are_changing = gst_util_seqnum_compare(tracks->applied, tracks->requested) < 0;
	g_mutex_unlock(&tracks->lock);
	return are_changing;
}

struct tracks *
tracks_new(GstElement *playbin)
{
	struct tracks *tracks = g_new0(struct tracks, 1);
	g_autoptr(GstIterator) elements = gst_bin_iterate_recurse(GST_BIN(playbin));

	gst_iterator_foreach(elements, watch_if_decodebin, tracks);
	g_mutex_init(&tracks->lock);
	tracks->playbin = playbin;
	tracks->context = g_main_context_get_thread_default();
	tracks->cues = cues_new(playbin);
	return tracks;
}

static char *
shorten(const char *text)
{
	g_autofree char *valid = g_utf8_make_valid(text, -1);

	return g_utf8_substring(valid, 0, MIN(g_utf8_strlen(valid, -1), MAX_LABEL_LENGTH));
}

static char *
read_tag(const GstTagList *tags, const char *name)
{
	const char *text;

	return tags && gst_tag_list_peek_string_index(tags, name, 0, &text) ? shorten(text) : NULL;
}

static enum WBRETURNCODES
send_track(long video_id, long id, GstStream *stream, bool is_on, bool is_hls)
{
	g_autoptr(GstTagList) tags = gst_stream_get_tags(stream);
	g_autofree char *code = read_tag(tags, GST_TAG_LANGUAGE_CODE);
	g_autofree char *label = read_tag(tags, GST_TAG_TITLE);
	const char *dash = strchr(gst_stream_get_stream_id(stream), '-');
	/* Containers say "ger" or "deu" for BCP 47's "de". */
	const char *short_code = code ? gst_tag_get_language_code_iso_639_1(code) : NULL;

	if (!code)
		code = read_tag(tags, GST_TAG_LANGUAGE_NAME);
	/* hlsdemux2 gives a rendition's name only in its id, as in "audio-English". */
	if (!label && is_hls && dash)
		label = shorten(dash + 1);
	return wbAddVideoTrack(video_id, id,
	                       is_of_type(stream, GST_STREAM_TYPE_AUDIO) ? "audio" : "subtitles",
	                       short_code ? short_code : code, label, is_on);
}

static enum WBRETURNCODES
send_cues(struct tracks *tracks, long video_id, double offset)
{
	enum WBRETURNCODES code = WB_API_SUCCESS;
	g_autofree char *stream_id = NULL;
	GstStream *stream;
	struct cue *cue;
	long id;

	g_mutex_lock(&tracks->lock);
	id = tracks->sends_cues ? tracks->subtitles : 0;
	if ((stream = get_stream(tracks, id, GST_STREAM_TYPE_TEXT)))
		stream_id = g_strdup(gst_stream_get_stream_id(stream));
	g_mutex_unlock(&tracks->lock);
	while (code != WB_API_ERR_INVALID_ID && (cue = cues_take(tracks->cues, stream_id))) {
		code = wbAddVideoCue(video_id, id, MAX(cue->start + offset, 0),
		                     MAX(cue->end + offset, 0), cue->text);
		cue_free(cue);
	}
	return code;
}

enum WBRETURNCODES
tracks_send(struct tracks *tracks, long video_id, double offset)
{
	enum WBRETURNCODES code = WB_API_SUCCESS;

	g_mutex_lock(&tracks->lock);
	for (long id = 1; id <= MAX_TRACKS && code >= 0; id++) {
		struct track *track = &tracks->list[id - 1];
		bool is_on = id == tracks->audio, is_hls = tracks->is_hls;
		g_autoptr(GstStream) stream = NULL;

		if (!track->stream || track->is_sent)
			continue;
		track->is_sent = true;
		stream = gst_object_ref(track->stream);
		g_mutex_unlock(&tracks->lock);
		code = send_track(video_id, id, stream, is_on, is_hls);
		g_mutex_lock(&tracks->lock);
	}
	g_mutex_unlock(&tracks->lock);
	return code < 0 ? code : send_cues(tracks, video_id, offset);
}

void
tracks_free(struct tracks *tracks)
{
	gst_clear_object(&tracks->adaptive_demuxer);
	gst_clear_object(&tracks->video);
	for (size_t i = 0; i < MAX_TRACKS; i++)
		gst_clear_object(&tracks->list[i].stream);
	cues_free(tracks->cues);
	g_mutex_clear(&tracks->lock);
	g_free(tracks);
}
