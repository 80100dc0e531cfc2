/*
 * waylandsink drops a frame that comes before the compositor has shown the one before, and does not
 * say so. A source whose screen then stands still sends no other. The compositor may be late by any
 * time, so this keeps offering the last frame until another comes.
 */
#pragma once

#include <gst/gst.h>

struct repeater *repeater_new(GstElement *video_sink);
/* Only once the pipeline has stopped. */
void repeater_free(struct repeater *repeater);
