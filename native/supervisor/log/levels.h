/* The table in bin/log-levels.txt. */
#pragma once

#include "record.h"

#define MAX_LEVEL_RULES 256

struct levels {
	int count;
	struct level_rule {
		const char *source, *pattern;
		enum level level;
	} rules[MAX_LEVEL_RULES];
};

/* Cuts the text up, and points into it. Returns the number of the first wrong line, or 0. */
int levels_parse(struct levels *levels, char *text);
/* A line that no rule matches is a warning. */
enum level levels_find(const struct levels *levels, const char *source, const char *line);
