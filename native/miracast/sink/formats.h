/* What the installed GStreamer can play, in the words of Wi-Fi Display. */
#pragma once

#include <gst/gst.h>
#include <stdbool.h>

#include "settings.h"

struct formats {
	/* The name of the H.264 decoder's element. */
	char *decoder;
	/* The software decoder that takes over from a hardware one, or NULL. */
	char *fallback;
	char *video;
	char *audio;
};

/* Fails if an element is missing. */
bool formats_find(struct formats *formats, const struct settings *settings, GError **error);
