/*
 * How the main process, the sink and the link talk: lines of percent-encoded words with a space
 * between them. docs/miracast-internals.md lists the lines.
 */
#pragma once

#include <glib.h>

#define LINES_MAX_WORDS 10

struct lines_handlers {
	/* Always gets LINES_MAX_WORDS words; those that the line lacks are empty. */
	void (*line)(void *user_data, char **words);
	/* The other side has gone, or has sent a line that is too long. */
	void (*ended)(void *user_data);
};

/* The descriptors stay the caller's. Either handler may close the lines. */
struct lines *lines_open(int in, int out, const struct lines_handlers *handlers, void *user_data);
void lines_send(struct lines *lines, const char *word, ...) G_GNUC_NULL_TERMINATED;
void lines_close(struct lines *lines);
