/*
 * Times the rounds of a loop. A demuxer begins the next round at the start of the last frame, which
 * would cut that frame and its sound off.
 */
#pragma once

#include <gst/gst.h>

/* Free it only once playbin has stopped. */
struct rounds *rounds_new(GstElement *playbin);
/* Call it before each flushing seek. */
void rounds_restart(struct rounds *rounds, GstClockTime from, GstClockTime duration);
void rounds_free(struct rounds *rounds);
