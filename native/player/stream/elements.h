/* Decides which of GStreamer's elements playbin3 may plug, and in what order. */
#pragma once

#include <gst/gst.h>
#include <stdbool.h>

void elements_rank(void);
/* Prints what is missing, or wrong with --audio-sink. */
bool elements_check(void);
/* Loads what most videos need, on a thread, while the first one waits for its server. */
GThread *elements_preload(void);
void elements_print_decoders(void);
void elements_print_missing(void);
bool elements_can_decode(const GstCaps *caps);
