/* What the installed GStreamer can play, in the words of Wi-Fi Display. */
#pragma once

#include <gst/gst.h>
#include <stdbool.h>

struct formats {
	/* The name of the H.264 decoder's element. */
	char *decoder;
	char *video;
	char *audio;
};

/* Fails if an element is missing. The limit is like 1080p30. */
bool formats_find(struct formats *formats, const char *limit, GError **error);
