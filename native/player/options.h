/* The command line. It does not change once a video has started. */
#pragma once

#include <glib.h>

#define APP_ID "mullion-player"

extern struct options {
	gboolean prefers_software;
	/* NULL for the first that works. */
	char *audio_sink;
	int timeout_ms;
} options;
