/* The command line. It does not change once a video has started. */
#pragma once

#include <glib.h>

/* Mullion shows a window with this app id only while it is attached to a video. */
#define APP_ID "mullion-player"

extern struct options {
	gboolean prefers_software;
	/* NULL for the first that works. */
	char *audio_sink;
	int timeout_ms;
} options;
