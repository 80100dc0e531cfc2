/* Makes any bytes fit for a line of the log. */
#pragma once

#include <stddef.h>

/* The length of the UTF-8 character at the start, or 0 if there is no valid one. */
size_t text_character_length(const char *text);
/* Copies what fits, as valid UTF-8 with no control character but the tab. */
void text_clean(char *out, size_t size, const char *text);
/* Cuts each URL down to its scheme and host: the rest may hold a password or a token. */
void text_cut_urls(char *text);
/* Writes clean text as a JSON string, in at most twice its length plus 3. Returns the end. */
char *text_quote(char *out, const char *text);
