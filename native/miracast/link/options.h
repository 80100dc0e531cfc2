/* The options in the sink's `start` line. The sink is not trusted, so each is checked. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#include "wpa-parser.h"

struct options {
	char name[33];
	/* The method that the sink announces. */
	enum method method;
	/* Whether a source that wants the button instead is put to the viewer. */
	bool asks_viewer;
	guint go_intent;
	guint lockout_ms;
	guint pin_timeout_ms;
	guint timeout_ms;
	bool has_lan;
};

bool options_read(struct options *options, char **words);
