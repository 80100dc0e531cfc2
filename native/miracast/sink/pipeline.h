/* A GStreamer pipeline whose news arrives on the main loop. */
#pragma once

#include <gst/gst.h>
#include <stdbool.h>

enum news {
	/* Part of the stream is missing, and the picture is wrong until a key frame. */
	NEWS_LOSS,
	NEWS_FIRST_PICTURE,
	NEWS_WINDOW_CLOSED,
	/* These two have a cause. */
	NEWS_NO_SOUND,
	NEWS_FAILURE,
};

struct audience {
	/* Must not free the pipeline. */
	void (*hear)(void *owner, enum news news, const char *cause);
	void *owner;
};

GstElement *pipeline_new(const char *description, const struct audience *audience, GError **error);
/* The pipeline holds the reference. */
GstElement *pipeline_part(GstElement *pipeline, const char *name);
void pipeline_probe(GstElement *pipeline, const char *name, const char *pad_name,
                    GstPadProbeCallback on_buffer, void *data);
/* Sets it, as gst-launch-1.0 would, on each element that has it. */
void pipeline_set_everywhere(GstElement *pipeline, const char *property, const char *value);
/* From any thread. */
void pipeline_tell(GstElement *pipeline, enum news news);
void pipeline_free(GstElement *pipeline);
