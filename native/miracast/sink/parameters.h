/* The text/parameters bodies of Wi-Fi Display. */
#pragma once

#include <glib.h>

/* What the sink says of itself. */
struct offer {
	const char *name;
	const char *video_formats;
	const char *audio_codecs;
	guint rtp_port;
};

/* The reply to a body that lists names. */
char *parameters_answer(const char *body, const struct offer *offer);

/* The first word of a parameter's value, or NULL. */
char *parameters_find(const char *body, const char *name);
