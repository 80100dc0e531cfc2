/*
 * A GStreamer plug-in for tests. Its element looks like VA-API's decoder on a GStreamer that gives
 * that no rank. It is made of the elements that MULLION_STAND_IN describes.
 */
#include <gst/gst.h>

#define PACKAGE "mullion"

static GstStaticPadTemplate templates[] = {
	GST_STATIC_PAD_TEMPLATE("sink", GST_PAD_SINK, GST_PAD_ALWAYS,
	                        GST_STATIC_CAPS("video/x-h264")),
	GST_STATIC_PAD_TEMPLATE("src", GST_PAD_SRC, GST_PAD_ALWAYS, GST_STATIC_CAPS("video/x-raw")),
};

typedef GstBin StandIn;
typedef GstBinClass StandInClass;
G_DEFINE_TYPE(StandIn, stand_in, GST_TYPE_BIN)

static void
stand_in_class_init(StandInClass *class)
{
	gst_element_class_set_static_metadata(GST_ELEMENT_CLASS(class), "Stand-in",
	                                      "Codec/Decoder/Video/Hardware",
	                                      "Stands in for a hardware decoder", "Mullion");
	for (size_t i = 0; i < G_N_ELEMENTS(templates); i++)
		gst_element_class_add_static_pad_template(GST_ELEMENT_CLASS(class), &templates[i]);
}

static void
stand_in_init(StandIn *bin)
{
	GstElement *inside =
	        gst_parse_bin_from_description(g_getenv("MULLION_STAND_IN"), TRUE, NULL);

	gst_bin_add(bin, inside);
	for (size_t i = 0; i < G_N_ELEMENTS(templates); i++) {
		const char *name = templates[i].name_template;
		g_autoptr(GstPad) pad = gst_element_get_static_pad(inside, name);

		gst_element_add_pad(GST_ELEMENT(bin), gst_ghost_pad_new(name, pad));
	}
}

static gboolean
register_element(GstPlugin *plugin)
{
	return gst_element_register(plugin, "vastandinh264dec", GST_RANK_NONE, stand_in_get_type());
}

GST_PLUGIN_DEFINE(GST_VERSION_MAJOR, GST_VERSION_MINOR, standin, "A stand-in decoder",
                  register_element, "1", "MIT/X11", PACKAGE, PACKAGE)
