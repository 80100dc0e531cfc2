#include "wishes.h"

#include <string.h>

#include "text.h"

#define LONGEST_MS 3600000

bool
wishes_read(struct wishes *wishes, char **words)
{
	g_autofree char *name = text_clean(words[1], sizeof wishes->name - 1);

	strcpy(wishes->name, name);
	wishes->wants_button = g_str_equal(words[2], "button");
	wishes->has_lan = g_str_equal(words[7], "lan");
	return *name && text_to_number(words[3], 0, 15, &wishes->go_intent) &&
	       text_to_number(words[4], 1, LONGEST_MS, &wishes->lockout_ms) &&
	       text_to_number(words[5], 1, LONGEST_MS, &wishes->pin_timeout_ms) &&
	       text_to_number(words[6], 1, LONGEST_MS, &wishes->timeout_ms);
}
