/* A GStreamer pipeline whose events arrive on the main loop. */
#pragma once

#include <gst/gst.h>
#include <stdbool.h>

enum pipeline_event {
	/* Part of the stream is missing, and the picture is wrong until a key frame. */
	PIPELINE_LOSS,
	PIPELINE_FIRST_PICTURE,
	/* The rest have a cause. */
	PIPELINE_NO_SOUND,
	/* A software decoder has taken over, and needs a key frame. */
	PIPELINE_DECODER_REPLACED,
	PIPELINE_FAILURE,
};

struct pipeline_listener {
	/* Must not free the pipeline. */
	void (*on_event)(void *user_data, enum pipeline_event event, const char *cause);
	void *user_data;
};

GstElement *pipeline_new(const char *description, const struct pipeline_listener *listener,
                         GError **error);
/* The pipeline holds the reference. */
GstElement *pipeline_element(GstElement *pipeline, const char *name);
void pipeline_probe(GstElement *pipeline, const char *name, const char *pad_name,
                    GstPadProbeCallback on_buffer, void *data);
/* Sets it, as gst-launch-1.0 would, on each element that has it. */
void pipeline_set_everywhere(GstElement *pipeline, const char *property, const char *value);
/* From any thread. */
void pipeline_emit(GstElement *pipeline, enum pipeline_event event);
void pipeline_free(GstElement *pipeline);
