/* Unlike assert, these hold in every build. */
#pragma once

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition) check((condition), __LINE__, #condition, "")
#define CHECK_TEXT(text, wanted) check_text((text), (wanted), __LINE__)

static inline void
check(int holds, int line, const char *wanted, const char *found)
{
	if (holds)
		return;
	fprintf(stderr, "line %d wants: %s\n%s\n", line, wanted, found);
	abort();
}

static inline void
check_text(const char *text, const char *wanted, int line)
{
	check(strcmp(text, wanted) == 0, line, wanted, text);
}
