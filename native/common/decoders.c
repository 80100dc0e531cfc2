#include "decoders.h"

bool
decoder_is_hardware(gconstpointer factory)
{
	return gst_element_factory_list_is_type(GST_ELEMENT_FACTORY(factory),
	                                        GST_ELEMENT_FACTORY_TYPE_HARDWARE);
}

static bool
is_ranked_by_user(const char *name)
{
	g_autofree char *pattern = g_strdup_printf("(^|,)\\s*\\Q%s\\E\\s*:", name);
	const char *ranks = g_getenv("GST_PLUGIN_FEATURE_RANK");

	return ranks && g_regex_match_simple(pattern, ranks, 0, 0);
}

void
decoders_rank_va(void)
{
	GList *decoders = gst_element_factory_list_get_elements(
	        GST_ELEMENT_FACTORY_TYPE_DECODER | GST_ELEMENT_FACTORY_TYPE_HARDWARE,
	        GST_RANK_NONE);

	for (GList *one = decoders; one; one = one->next) {
		const char *name = GST_OBJECT_NAME(one->data);

		if (g_strcmp0(gst_plugin_feature_get_plugin_name(one->data), "vaapi") != 0 &&
		    g_pattern_match_simple("va*dec", name) && !is_ranked_by_user(name) &&
		    gst_plugin_feature_get_rank(one->data) < GST_RANK_MARGINAL)
			gst_plugin_feature_set_rank(one->data, GST_RANK_MARGINAL);
	}
	gst_plugin_feature_list_free(decoders);
}

static int
compare_decoders(gconstpointer a, gconstpointer b, gpointer prefers_hardware)
{
	if (decoder_is_hardware(a) != decoder_is_hardware(b))
		return decoder_is_hardware(a) == *(bool *)prefers_hardware ? -1 : 1;
	return gst_plugin_feature_rank_compare_func(a, b);
}

GList *
decoders_list(const char *media, bool prefers_hardware)
{
	g_autoptr(GstCaps) caps = gst_caps_from_string(media);
	GList *all = gst_element_factory_list_get_elements(GST_ELEMENT_FACTORY_TYPE_DECODER,
	                                                   GST_RANK_MARGINAL);
	GList *fitting = gst_element_factory_list_filter(all, caps, GST_PAD_SINK, FALSE);

	gst_plugin_feature_list_free(all);
	return g_list_sort_with_data(fitting, compare_decoders, &prefers_hardware);
}

GstCaps *
decoder_query(GstElementFactory *factory)
{
	g_autoptr(GstElement) decoder = gst_element_factory_create(factory, NULL);
	g_autoptr(GstPad) pad = decoder ? gst_element_get_static_pad(decoder, "sink") : NULL;
	GstCaps *caps = NULL;

	if (!pad)
		return NULL;
	gst_object_ref_sink(decoder);
	if (gst_element_set_state(decoder, GST_STATE_READY) != GST_STATE_CHANGE_FAILURE)
		caps = gst_pad_query_caps(pad, NULL);
	gst_element_set_state(decoder, GST_STATE_NULL);
	return caps;
}
