#include "failure.h"

#include <string.h>

#include "output/sound.h"

void
failure_set(struct failure *failure, enum failure_kind kind, const char *text)
{
	if (failure->kind != FAILURE_NONE)
		return;
	failure->kind = kind;
	g_strlcpy(failure->text, text, sizeof failure->text);
}

static bool
comes_from(GstMessage *message, const char *class)
{
	GstObject *source = GST_MESSAGE_SRC(message);
	const char *classes =
	        GST_IS_ELEMENT(source)
	                ? gst_element_get_metadata(GST_ELEMENT(source), GST_ELEMENT_METADATA_KLASS)
	                : NULL;

	return classes && strstr(classes, class);
}

static bool
comes_from_sound(GstMessage *message)
{
	g_autofree char *path = gst_object_get_path_string(GST_MESSAGE_SRC(message));

	return strstr(path, ":" SOUND_SINK_NAME "/");
}

void
failure_read(struct failure *failure, GstMessage *message)
{
	const GstStructure *details = NULL;
	g_autoptr(GError) error = NULL;
	guint status;

	gst_message_parse_error(message, &error, NULL);
	gst_message_parse_error_details(message, &details);
	if (comes_from_sound(message)) {
		failure_set(failure, FAILURE_SOUND, "The sound device has failed.");
	} else if (comes_from(message, "Sink/Video")) {
		failure_set(failure, FAILURE_WINDOW, "The picture cannot be shown.");
	} else if (comes_from(message, "Hardware") ||
	           g_error_matches(error, GST_CORE_ERROR, GST_CORE_ERROR_MISSING_PLUGIN) ||
	           g_error_matches(error, GST_STREAM_ERROR, GST_STREAM_ERROR_CODEC_NOT_FOUND)) {
		failure_set(failure, FAILURE_NO_DECODER, "There is no decoder for the video.");
	} else if (g_error_matches(error, GST_RESOURCE_ERROR, GST_RESOURCE_ERROR_SEEK)) {
		failure_set(failure, FAILURE_NO_RANGES, "The server cannot seek.");
	} else if (details && gst_structure_get_uint(details, "http-status-code", &status) &&
	           status >= 400) {
		g_autofree char *text = g_strdup_printf("The server has answered with %u.", status);

		failure_set(failure, FAILURE_SERVER, text);
	} else if (details && gst_structure_has_field(details, "http-status-code") &&
	           comes_from(message, "Adaptive")) {
		failure_set(failure, FAILURE_SEGMENTS, "The video cannot be fetched.");
	} else if (error->domain == GST_RESOURCE_ERROR) {
		failure_set(failure, FAILURE_SERVER, "The video cannot be fetched.");
	} else if (g_error_matches(error, GST_STREAM_ERROR, GST_STREAM_ERROR_TYPE_NOT_FOUND) ||
	           g_error_matches(error, GST_STREAM_ERROR, GST_STREAM_ERROR_WRONG_TYPE)) {
		failure_set(failure, FAILURE_DATA, "The data is not a video.");
	} else {
		failure_set(failure, FAILURE_DATA, "The video cannot be decoded.");
	}
}

bool
failure_is_of_server(const struct failure *failure)
{
	return failure->kind == FAILURE_SERVER || failure->kind == FAILURE_NO_RANGES ||
	       failure->kind == FAILURE_SEGMENTS;
}
