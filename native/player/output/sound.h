/* Chooses where a video's sound goes. */
#pragma once

#include <gst/gst.h>
#include <stdbool.h>

/* An error from inside the element of this name is the sound device's. */
#define SOUND_SINK_NAME "sound"

/* Returns a floating sink. With no device that opens, it is one that only keeps time. */
GstElement *sound_new_sink(bool tries_devices);
