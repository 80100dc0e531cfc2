#include "changes.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "words.h"

static bool
is_word(const char *text, size_t length, const char *word)
{
	return strlen(word) == length && strncmp(text, word, length) == 0;
}

static bool
parse_value(const char *text, size_t length, double *value)
{
	char *end, name[64];

	if (*text == '$') {
		snprintf(name, sizeof name, "%.*s", (int)length - 1, text + 1);
		if (!(text = get_variable(name)))
			return false;
		length = strlen(text);
	}
	*value = is_word(text, length, "true");
	if (*value || is_word(text, length, "false"))
		return true;
	*value = strtod(text, &end);
	return length > 0 && end == text + length && *value > LONG_MIN && *value < LONG_MAX;
}

static bool
parse_field(const char *text, size_t length, struct wbChange *change)
{
	const struct {
		const char *name;
		long *slot;
	} fields[] = {
		{ "id", (long *)&change->id },
		{ "x", &change->x },
		{ "y", &change->y },
		{ "width", &change->width },
		{ "height", &change->height },
		{ "opacity", &change->opacity },
		{ "visible", &change->visible },
		{ "layer", &change->layer },
		{ "workspace", &change->workspace },
		{ "above", &change->above },
		{ "below", &change->below },
		{ "full_screen", &change->fullScreen },
	};
	size_t name = strcspn(text, "=");
	double value;

	if (name >= length || !parse_value(text + name + 1, length - name - 1, &value))
		return false;
	if (is_word(text, name, "scale")) {
		change->scale = value;
		return true;
	}
	for (size_t i = 0; i < sizeof fields / sizeof *fields; i++) {
		if (is_word(text, name, fields[i].name))
			return (*fields[i].slot = value) == value;
	}
	return false;
}

long
parse_changes(const char *text, struct wbChange changes[MAX_CHANGES])
{
	size_t count = 0;

	for (; *(text += strspn(text, " ")); count++) {
		if (count == MAX_CHANGES)
			return -1;
		changes[count] = (struct wbChange)WB_CHANGE_INIT(0);
		while (*text && *text != ' ') {
			size_t length = strcspn(text, ", ");

			if (!parse_field(text, length, &changes[count]))
				return -1;
			text += length + (text[length] == ',');
		}
	}
	return count;
}
