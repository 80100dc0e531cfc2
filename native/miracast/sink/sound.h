/* Plays the sound in a pipeline of its own, so that nothing there can hold up the picture. */
#pragma once

#include "pipeline.h"

/* The output is a piece of pipeline, as gst-launch-1.0 takes it. */
struct sound *sound_new(const char *output, const struct pipeline_listener *listener);
/* From any thread. */
void sound_feed(struct sound *sound, GstCaps *caps, GstBuffer *buffer);
void sound_free(struct sound *sound);
