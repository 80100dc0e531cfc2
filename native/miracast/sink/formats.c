#include "formats.h"

#include <stdio.h>
#include <string.h>

#include "decoders.h"
#include "failure.h"

/* The progressive modes of the CEA table, from the least to the most. */
static const struct mode {
	guint bit;
	int width, height, rate;
	const char *level;
	guint level_bit;
} modes[] = {
	{ 0, 640, 480, 60, "3.1", 0x01 },   { 1, 720, 480, 60, "3.1", 0x01 },
	{ 3, 720, 576, 50, "3.1", 0x01 },   { 15, 1280, 720, 24, "3.1", 0x01 },
	{ 10, 1280, 720, 25, "3.1", 0x01 }, { 5, 1280, 720, 30, "3.1", 0x01 },
	{ 11, 1280, 720, 50, "3.2", 0x02 }, { 6, 1280, 720, 60, "3.2", 0x02 },
	{ 16, 1920, 1080, 24, "4", 0x04 },  { 12, 1920, 1080, 25, "4", 0x04 },
	{ 7, 1920, 1080, 30, "4", 0x04 },   { 13, 1920, 1080, 50, "4.2", 0x10 },
	{ 8, 1920, 1080, 60, "4.2", 0x10 },
};

static const struct profile {
	guint bit;
	const char *names;
} profiles[] = {
	{ 0x01, "{ constrained-baseline, baseline }" },
	{ 0x02, "{ constrained-high, high }" },
};

static const struct {
	const char *name, *set;
} needed_elements[] = {
	{ "appsrc", "base" },          { "videoconvert", "base" }, { "udpsrc", "good" },
	{ "rtpjitterbuffer", "good" }, { "rtpmp2tdepay", "good" }, { "tsdemux", "bad" },
	{ "h264parse", "bad" },        { "waylandsink", "bad" },
};

static bool
can_decode(const char *media)
{
	GList *decoders = decoders_list(media, false);
	bool has_any = decoders != NULL;

	gst_plugin_feature_list_free(decoders);
	return has_any;
}

static bool
takes(GstCaps *decodable, const struct profile *profile, const struct mode *mode)
{
	g_autofree char *text = g_strdup_printf(
	        "video/x-h264, profile=%s, level=(string)%s, width=%d, height=%d, framerate=%d/1",
	        profile->names, mode->level, mode->width, mode->height, mode->rate);
	g_autoptr(GstCaps) caps = gst_caps_from_string(text);

	return gst_caps_can_intersect(decodable, caps);
}

/* The value of wfd_video_formats, or NULL if there is nothing to offer. */
static char *
describe_video(GstCaps *decodable, int most_lines, int most_rate)
{
	g_autoptr(GString) codecs = g_string_new(NULL);
	const struct mode *native = NULL;

	for (const struct profile *profile = profiles; profile < profiles + G_N_ELEMENTS(profiles);
	     profile++) {
		const struct mode *best = NULL;
		guint mask = 0;

		for (const struct mode *mode = modes; mode < modes + G_N_ELEMENTS(modes); mode++) {
			if (mode->height > most_lines ||
			    (mode->height == most_lines && mode->rate > most_rate) ||
			    !takes(decodable, profile, mode))
				continue;
			mask |= 1u << mode->bit;
			best = mode;
		}
		if (!best)
			continue;
		/* The 11 lets the source skip frames and change their rate. */
		g_string_append_printf(
		        codecs, "%s%02x %02x %08x 00000000 00000000 00 0000 0000 11 none none",
		        native ? ", " : "", profile->bit, best->level_bit, mask);
		native = native && native > best ? native : best;
	}
	return native ? g_strdup_printf("%02x 00 %s", native->bit << 3, codecs->str) : NULL;
}

static char *
describe_audio(void)
{
	g_autoptr(GString) codecs = g_string_new(NULL);

	if (can_decode("audio/x-private2-lpcm"))
		g_string_append(codecs, ", LPCM 00000003 00");
	if (can_decode("audio/mpeg, mpegversion=4"))
		g_string_append(codecs, ", AAC 00000001 00");
	return g_strdup(codecs->len > 0 ? codecs->str + strlen(", ") : "none");
}

static bool
check_elements(GError **error)
{
	for (size_t i = 0; i < G_N_ELEMENTS(needed_elements); i++) {
		g_autoptr(GstElementFactory) factory =
		        gst_element_factory_find(needed_elements[i].name);

		if (!factory) {
			set_failure(error, "GStreamer lacks the element %s, of gst-plugins-%s.",
			            needed_elements[i].name, needed_elements[i].set);
			return false;
		}
	}
	return true;
}

static char *
find_software_decoder(GList *decoders)
{
	while (decoders && decoder_is_hardware(decoders->data))
		decoders = decoders->next;
	return decoders ? g_strdup(GST_OBJECT_NAME(decoders->data)) : NULL;
}

bool
formats_find(struct formats *formats, const struct settings *settings, GError **error)
{
	const char *limit = settings->max_format;
	int most_lines = 0, most_rate = 0;
	GList *decoders;

	*formats = (struct formats){ 0 };
	if (sscanf(limit, "%4dp%3d", &most_lines, &most_rate) != 2) {
		set_failure(error, "miracast.max_format must be like 1080p30, not %s.", limit);
		return false;
	}
	if (!check_elements(error))
		return false;
	decoders_rank_va();
	decoders = decoders_list("video/x-h264", !settings->prefer_software);
	for (GList *one = decoders; one && !formats->video; one = one->next) {
		g_autoptr(GstCaps) decodable = decoder_query(one->data);

		formats->video =
		        decodable ? describe_video(decodable, most_lines, most_rate) : NULL;
		if (!formats->video)
			continue;
		formats->decoder = g_strdup(GST_OBJECT_NAME(one->data));
		if (decoder_is_hardware(one->data))
			formats->fallback = find_software_decoder(one->next);
	}
	gst_plugin_feature_list_free(decoders);
	if (!formats->video) {
		set_failure(error, "GStreamer has no H.264 decoder that works; gst-libav has one.");
		return false;
	}
	formats->audio = describe_audio();
	return true;
}
