#include "pipeline.h"

static gboolean
handle_message(GstBus *bus, GstMessage *message, gpointer data)
{
	const struct pipeline_listener *listener = data;
	g_autoptr(GError) error = NULL;
	g_autofree char *cause = NULL;
	int event;

	if (GST_MESSAGE_TYPE(message) == GST_MESSAGE_APPLICATION &&
	    gst_structure_get_int(gst_message_get_structure(message), "event", &event))
		listener->on_event(listener->user_data, event, NULL);
	if (GST_MESSAGE_TYPE(message) != GST_MESSAGE_ERROR)
		return G_SOURCE_CONTINUE;

	gst_message_parse_error(message, &error, NULL);
	cause = g_strdup_printf("GStreamer's %s failed: %s", GST_MESSAGE_SRC_NAME(message),
	                        error->message);
	listener->on_event(listener->user_data, PIPELINE_FAILURE, cause);
	return G_SOURCE_CONTINUE;
}

GstElement *
pipeline_new(const char *description, const struct pipeline_listener *listener, GError **error)
{
	GstElement *pipeline =
	        gst_parse_launch_full(description, NULL, GST_PARSE_FLAG_FATAL_ERRORS, error);

	if (!pipeline)
		return NULL;
	gst_bus_add_watch(GST_ELEMENT_BUS(pipeline), handle_message, (gpointer)listener);
	return gst_object_ref_sink(pipeline);
}

GstElement *
pipeline_element(GstElement *pipeline, const char *name)
{
	GstElement *part = gst_bin_get_by_name(GST_BIN(pipeline), name);

	gst_object_unref(part);
	return part;
}

void
pipeline_probe(GstElement *pipeline, const char *name, const char *pad_name,
               GstPadProbeCallback on_buffer, void *data)
{
	g_autoptr(GstPad) pad =
	        gst_element_get_static_pad(pipeline_element(pipeline, name), pad_name);

	gst_pad_add_probe(pad, GST_PAD_PROBE_TYPE_BUFFER, on_buffer, data, NULL);
}

static void
set_if_present(const GValue *item, gpointer data)
{
	GObject *element = g_value_get_object(item);
	const char **setting = data;

	if (g_object_class_find_property(G_OBJECT_GET_CLASS(element), setting[0]))
		gst_util_set_object_arg(element, setting[0], setting[1]);
}

void
pipeline_set_everywhere(GstElement *pipeline, const char *property, const char *value)
{
	g_autoptr(GstIterator) elements = gst_bin_iterate_recurse(GST_BIN(pipeline));

	gst_iterator_foreach(elements, set_if_present, (const char *[]){ property, value });
}

void
pipeline_emit(GstElement *pipeline, enum pipeline_event event)
{
	GstStructure *content = gst_structure_new("event", "event", G_TYPE_INT, event, NULL);

	gst_element_post_message(pipeline,
	                         gst_message_new_application(GST_OBJECT(pipeline), content));
}

void
pipeline_free(GstElement *pipeline)
{
	gst_element_set_state(pipeline, GST_STATE_NULL);
	gst_bus_remove_watch(GST_ELEMENT_BUS(pipeline));
	gst_object_unref(pipeline);
}
