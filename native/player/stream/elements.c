#include "elements.h"

#include "decoders.h"
#include "options.h"

/* More than any plug-in gives itself. */
#define PREFERRED_RANK (4 * GST_RANK_PRIMARY)

/*
 * Any other demuxer might open what a file names: sdpdemux opens sockets, and the older hlsdemux
 * and dashdemux open file: URLs. hlsdemux2 and dashdemux2 speak only HTTP, which origins.c guards.
 */
static const char *const demuxers[] = {
	"qtdemux",     "matroskademux", "tsdemux",  "hlsdemux2", "dashdemux2",
	"mpegpsdemux", "oggdemux",      "avidemux", "flvdemux",  "wavparse",
	"id3demux",    "apedemux",      "icydemux", NULL,
};

static const struct {
	const char *name, *set;
} needed[] = {
	{ "playbin3", "base" },
	{ "videoconvert", "base" },
	{ "waylandsink", "bad" },
};

/* Without one of these, the player runs, and leaves some videos to the page. */
static const struct {
	const char *name, *set, *use;
} wanted[] = {
	{ "audioconvert", "base", "sound" },
	{ "souphttpsrc", "good", "videos from the web" },
	{ "qtdemux", "good", "MP4" },
	{ "matroskademux", "good", "WebM" },
	{ "hlsdemux2", "good", "HLS" },
	{ "dashdemux2", "good", "DASH" },
	{ "rtspsrc", "good", "RTSP" },
	{ "udpsrc", "good", "multicast" },
	{ "scaletempo", "good", "the pitch at other speeds" },
	{ "tsdemux", "bad", "MPEG-TS" },
	{ "h264parse", "bad", "H.264" },
	{ "rtpsrc", "bad", "RTP" },
};

static const struct {
	const char *name, *caps;
} codecs[] = {
	{ "h264", "video/x-h264" },
	{ "h265", "video/x-h265" },
	{ "vp8", "video/x-vp8, codec-alpha=false" },
	{ "vp9", "video/x-vp9, codec-alpha=false" },
	{ "av1", "video/x-av1" },
	{ "mpeg2", "video/mpeg, mpegversion=2, systemstream=false" },
};

void
elements_rank(void)
{
	GList *all;

	decoders_rank_va();
	all = gst_element_factory_list_get_elements(GST_ELEMENT_FACTORY_TYPE_ANY,
	                                            GST_RANK_MARGINAL);
	for (GList *one = all; one; one = one->next) {
		const char *name = GST_OBJECT_NAME(one->data);
		guint rank = gst_plugin_feature_get_rank(one->data);

		if (gst_element_factory_list_is_type(one->data, GST_ELEMENT_FACTORY_TYPE_DEMUXER)) {
			if (!g_strv_contains(demuxers, name))
				gst_plugin_feature_set_rank(one->data, GST_RANK_NONE);
		} else if (gst_element_factory_list_is_type(one->data,
		                                            GST_ELEMENT_FACTORY_TYPE_DECODER) &&
		           decoder_is_hardware(one->data) != (bool)options.prefers_software &&
		           rank < G_MAXINT - PREFERRED_RANK) {
			gst_plugin_feature_set_rank(one->data, rank + PREFERRED_RANK);
		}
	}
	gst_plugin_feature_list_free(all);
}

bool
elements_check(void)
{
	g_autoptr(GError) error = NULL;
	GstElement *sink;

	for (size_t i = 0; i < G_N_ELEMENTS(needed); i++) {
		g_autoptr(GstElementFactory) factory = gst_element_factory_find(needed[i].name);

		if (!factory) {
			g_printerr(APP_ID ": GStreamer lacks the element %s, of gst-plugins-%s.\n",
			           needed[i].name, needed[i].set);
			return false;
		}
	}
	if (!options.audio_sink)
		return true;
	sink = gst_parse_launch_full(options.audio_sink, NULL, GST_PARSE_FLAG_FATAL_ERRORS, &error);
	if (sink)
		gst_object_unref(gst_object_ref_sink(sink));
	else
		g_printerr(APP_ID ": --audio-sink: %s\n", error ? error->message : "it is empty");
	return sink != NULL;
}

static void
print_if_missing(const char *name, const char *set, const char *use)
{
	g_autoptr(GstElementFactory) factory = gst_element_factory_find(name);

	if (!factory)
		g_print("missing %s %s %s\n", name, set, use);
}

void
elements_print_missing(void)
{
	for (size_t i = 0; i < G_N_ELEMENTS(needed); i++)
		print_if_missing(needed[i].name, needed[i].set, "every video");
	for (size_t i = 0; i < G_N_ELEMENTS(wanted); i++)
		print_if_missing(wanted[i].name, wanted[i].set, wanted[i].use);
}

static void
load(gpointer feature)
{
	GstPluginFeature *loaded = feature ? gst_plugin_feature_load(feature) : NULL;

	gst_clear_object(&loaded);
}

static gpointer
load_usual(gpointer unused)
{
	/* In the order of their use, since GStreamer loads one plug-in at a time. */
	static const char *const names[] = { "playbin3",        "fakesink",    "videoconvert",
		                             "deinterlace",     "waylandsink", "souphttpsrc",
		                             "video/quicktime", "qtdemux",     "h264parse" };
	GList *decoders;

	for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
		g_autoptr(GstPluginFeature) feature =
		        gst_registry_lookup_feature(gst_registry_get(), names[i]);

		load(feature);
	}
	decoders = decoders_list("video/x-h264", !options.prefers_software);
	load(g_list_nth_data(decoders, 0));
	gst_plugin_feature_list_free(decoders);
	return NULL;
}

GThread *
elements_preload(void)
{
	return g_thread_new("preload", load_usual, NULL);
}

/* decodebin3 also passes over a decoder that cannot open its device. */
static GstElementFactory *
find_working(GList *decoders)
{
	for (GList *one = decoders; one; one = one->next) {
		g_autoptr(GstCaps) decodable = decoder_query(one->data);

		if (decodable)
			return one->data;
	}
	return NULL;
}

void
elements_print_decoders(void)
{
	for (size_t i = 0; i < G_N_ELEMENTS(codecs); i++) {
		GList *decoders = decoders_list(codecs[i].caps, !options.prefers_software);
		GstElementFactory *best = find_working(decoders);

		if (best)
			g_print("%s %s %s\n", codecs[i].name, GST_OBJECT_NAME(best),
			        decoder_is_hardware(best) ? "hardware" : "software");
		else
			g_print("%s none\n", codecs[i].name);
		gst_plugin_feature_list_free(decoders);
	}
}

bool
elements_can_decode(const GstCaps *caps)
{
	/* A parser may yet change the details, so only the type counts. */
	const char *type = gst_structure_get_name(gst_caps_get_structure(caps, 0));
	GList *decoders;
	bool has_any;

	if (g_str_has_suffix(type, "/x-raw"))
		return true;
	decoders = decoders_list(type, false);
	has_any = decoders != NULL;
	gst_plugin_feature_list_free(decoders);
	return has_any;
}
