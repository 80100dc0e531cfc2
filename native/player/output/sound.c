#include "sound.h"

#include "options.h"

/* autoaudiosink would also try JACK and OpenAL, which are slow to fail and write to stderr. */
static const char *const devices[] = { "pulsesink", "alsasink" };

static GstElement *
open_sink(const char *description)
{
	GstElement *sink = gst_parse_bin_from_description_full(description, TRUE, NULL,
	                                                       GST_PARSE_FLAG_FATAL_ERRORS, NULL);

	if (!sink || gst_element_set_state(sink, GST_STATE_READY) != GST_STATE_CHANGE_FAILURE)
		return sink;
	gst_element_set_state(sink, GST_STATE_NULL);
	gst_object_unref(gst_object_ref_sink(sink));
	return NULL;
}

GstElement *
sound_new_sink(bool tries_devices)
{
	GstElement *sink = NULL;

	if (tries_devices && options.audio_sink)
		sink = open_sink(options.audio_sink);
	for (size_t i = 0;
	     tries_devices && !options.audio_sink && !sink && i < G_N_ELEMENTS(devices); i++)
		sink = open_sink(devices[i]);
	if (!sink)
		sink = open_sink("fakesink sync=true enable-last-sample=false");
	gst_object_set_name(GST_OBJECT(sink), SOUND_SINK_NAME);
	return sink;
}
