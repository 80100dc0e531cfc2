/*
 * waylandsink drops a frame that comes before the compositor has shown the one before. A source
 * whose screen then stands still sends no other, so this offers the last frame a second time.
 */
#pragma once

#include <gst/gst.h>

struct repeater *repeater_new(GstElement *video_sink);
/* Only once the pipeline has stopped. */
void repeater_free(struct repeater *repeater);
