#include "levels.h"

#include <fnmatch.h>
#include <string.h>

#define BLANKS " \t"

static bool
parse_rule(struct level_rule *rule, char *line)
{
	const char *level;

	rule->source = strtok_r(line, BLANKS, &line);
	level = strtok_r(NULL, BLANKS, &line);
	if (!level || !line || !record_take_level(&level, &rule->level) || *level)
		return false;
	rule->pattern = line + strspn(line, BLANKS);
	return *rule->pattern &&
	       (strcmp(rule->source, "weston") == 0 || strcmp(rule->source, "chromium") == 0);
}

int
levels_parse(struct levels *levels, char *text)
{
	int first_wrong = 0;

	levels->count = 0;
	for (int number = 1; text; number++) {
		char *line = strsep(&text, "\n");

		line += strspn(line, BLANKS);
		if (!*line || *line == '#')
			continue;
		if (levels->count < MAX_LEVEL_RULES &&
		    parse_rule(&levels->rules[levels->count], line))
			levels->count++;
		else if (!first_wrong)
			first_wrong = number;
	}
	return first_wrong;
}

enum level
levels_find(const struct levels *levels, const char *source, const char *line)
{
	for (const struct level_rule *rule = levels->rules; rule < levels->rules + levels->count;
	     rule++) {
		if (strcmp(rule->source, source) == 0 && fnmatch(rule->pattern, line, 0) == 0)
			return rule->level;
	}
	return LEVEL_WARNING;
}
