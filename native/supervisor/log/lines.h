/* Splits a stream into lines. It drops NULs, empty lines and the end of a line that is too long. */
#pragma once

#include "record.h"

struct lines {
	void (*on_line)(void *data, char *line);
	void *data;
	size_t length;
	char line[LINE_SIZE];
};

static inline void
lines_add(struct lines *lines, const char *bytes, size_t count)
{
	for (const char *byte = bytes; byte < bytes + count; byte++) {
		if (*byte == '\n' && lines->length) {
			lines->line[lines->length] = '\0';
			lines->length = 0;
			lines->on_line(lines->data, lines->line);
		} else if (*byte && *byte != '\n' && lines->length < LINE_SIZE - 1) {
			lines->line[lines->length++] = *byte;
		}
	}
}
