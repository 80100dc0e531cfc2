/* The options in the sink's `start` line. The sink is not trusted, so each is checked. */
#pragma once

#include <glib.h>
#include <stdbool.h>

struct options {
	char name[33];
	bool wants_button;
	guint go_intent;
	guint lockout_ms;
	guint pin_timeout_ms;
	guint timeout_ms;
	bool has_lan;
};

bool options_read(struct options *options, char **words);
