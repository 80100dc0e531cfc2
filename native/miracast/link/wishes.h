/* What the sink asks for in its `start` line. The sink faces strangers, so each is checked. */
#pragma once

#include <glib.h>
#include <stdbool.h>

struct wishes {
	char name[33];
	bool wants_button;
	guint go_intent;
	guint lockout_ms;
	guint pin_timeout_ms;
	guint timeout_ms;
	bool has_lan;
};

bool wishes_read(struct wishes *wishes, char **words);
