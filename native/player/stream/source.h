/* Sets up the element that fetches a video, and follows how far it has got. */
#pragma once

#include <gst/gst.h>
#include <stdbool.h>

/* Gives playbin its URI. Free the source only once playbin has stopped. */
struct source *source_new(GstElement *playbin, const char *uri, bool has_no_ranges);
/* The part of the file that has been read, from 0 to 1. Negative if its length is unknown. */
double source_get_progress(struct source *source);
/* When bytes last arrived, in monotonic time. */
gint64 source_get_arrival_time(struct source *source);
/* Whether the demuxer can read at any offset. */
bool source_has_random_access(struct source *source);
void source_free(struct source *source);
