#pragma once

#include <glib.h>
#include <stdbool.h>

/* A copy that is valid UTF-8 on one line, cut between characters. */
char *text_clean(const char *text, size_t max_bytes);

/* False, with the number untouched, unless all of the text is a decimal within the range. */
bool text_to_number(const char *text, guint min, guint max, guint *number);
