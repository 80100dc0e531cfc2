#include "options.h"

#include <string.h>

#include "text.h"

#define MAX_DURATION_MS 3600000

bool
options_read(struct options *options, char **words)
{
	g_autofree char *name = text_clean(words[1], sizeof options->name - 1);

	strcpy(options->name, name);
	options->method = g_str_equal(words[2], "button") ? METHOD_BUTTON : METHOD_PIN;
	options->asks_viewer = g_str_equal(words[2], "ask");
	options->has_lan = g_str_equal(words[7], "lan");
	return *name && text_to_number(words[3], 0, 15, &options->go_intent) &&
	       text_to_number(words[4], 1, MAX_DURATION_MS, &options->lockout_ms) &&
	       text_to_number(words[5], 1, MAX_DURATION_MS, &options->pin_timeout_ms) &&
	       text_to_number(words[6], 1, MAX_DURATION_MS, &options->timeout_ms);
}
