#include "arguments.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "changes.h"
#include "script.h"
#include "tool.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

struct parameter {
	char name[64];
	char kind[16];
	bool is_optional;
};

struct kind {
	const char *name;
	const char *expected;
	/* Gets the previous argument too: an event's name depends on its category. */
	bool (*parse)(const char *word, long long previous, long long *number);
};

/* From WB_KEY_UP on. */
static const char *const remote_keys[] = {
	"UP",         "DOWN",         "LEFT",    "RIGHT",     "OK",
	"BACK",       "RED",          "GREEN",   "YELLOW",    "BLUE",
	"CHANNEL_UP", "CHANNEL_DOWN", "PAGE_UP", "PAGE_DOWN", "HOME",
	"END",        "PLAY_PAUSE",   "PLAY",    "PAUSE",     "STOP",
	"REWIND",     "FAST_FORWARD", "MENU",    "INFO",      "GUIDE",
};

static bool
find_name(const char *word, const char *const *names, size_t count, long long *index)
{
	for (*index = 0; (size_t)*index < count; ++*index) {
		if (is_spelling_of(word, names[*index]))
			return true;
	}
	return false;
}

static bool
read_text(const char *word, long long previous, long long *number)
{
	return true;
}

static bool
read_long(const char *word, long long previous, long long *number)
{
	return parse_number(word, number) &&
	       (*number == (long)*number || (unsigned long long)*number == (unsigned long)*number);
}

static bool
read_real(const char *word, long long previous, long long *number)
{
	char *end;

	return !isnan(strtod(word, &end)) && end != word && !*end;
}

static bool
read_non_negative(const char *word, long long previous, long long *number)
{
	return read_real(word, previous, number) && strtod(word, NULL) >= 0;
}

static bool
read_changes(const char *word, long long previous, long long *number)
{
	static struct wbChange changes[MAX_CHANGES];

	return parse_changes(word, changes) >= 0;
}

static bool
read_byte(const char *word, long long previous, long long *number)
{
	return parse_number(word, number) && *number == (unsigned char)*number;
}

static bool
read_bool(const char *word, long long previous, long long *number)
{
	static const char *const names[] = { "FALSE", "TRUE", "0", "1", "OFF", "ON", "NO", "YES" };
	bool is_known = find_name(word, names, COUNT(names), number);

	*number %= 2;
	return is_known;
}

static bool
read_key(const char *word, long long previous, long long *number)
{
	static const char *const controls[] = { "BACKSPACE", "TAB", "ENTER", "ESCAPE", "DELETE" };

	if (find_name(word, remote_keys, COUNT(remote_keys), number))
		*number += WB_KEY_UP;
	else if (find_name(word, controls, COUNT(controls), number))
		*number = "\b\t\r\x1b\x7f"[*number];
	else if (strlen(word) == 1 && !isdigit((unsigned char)*word))
		*number = (unsigned char)*word;
	else
		return read_byte(word, previous, number);
	return true;
}

static bool
read_action(const char *word, long long previous, long long *number)
{
	static const char *const names[] = { "PRESS", "DOWN", "UP" };

	return find_name(word, names, COUNT(names), number);
}

static bool
read_modifiers(const char *word, long long previous, long long *number)
{
	static const char *const names[] = { "SHIFT", "CONTROL", "ALT", "META" };
	char name[16];
	long long bit;

	for (*number = 0; *word; word += *word == ',') {
		size_t length = strcspn(word, ",");

		snprintf(name, sizeof name, "%.*s", (int)length, word);
		if (!find_name(name, names, COUNT(names), &bit))
			return false;
		*number |= 1 << bit;
		word += length;
	}
	return true;
}

static bool
read_category(const char *word, long long previous, long long *number)
{
	return parse_category(word, number);
}

static const struct kind kinds[] = {
	{ "", "a whole number", read_long },
	{ "text", "text", read_text },
	{ "seconds", "a number of seconds such as 12.5, or inf", read_non_negative },
	{ "factor", "a number such as 1.5", read_non_negative },
	{ "real", "a number such as -1.5", read_real },
	{ "changes", "like \"id=1,x=0,scale=0.5 id=2,visible=false\"", read_changes },
	{ "byte", "a number from 0 to 255", read_byte },
	{ "bool", "true or false", read_bool },
	{ "key", "a number to 255, one ASCII character, or a name such as ok or enter", read_key },
	{ "action", "press, down or up", read_action },
	{ "modifiers", "any of Shift,Control,Alt,Meta", read_modifiers },
	{ "category", "a number, or a name such as widget", read_category },
	{ "event", "a number, or the name of one of that category's events", parse_event },
};

static size_t
read_parameters(const char *text, struct parameter parameters[MAX_PARAMETERS])
{
	size_t count = 0;

	for (; *(text += strspn(text, " ")); text += strcspn(text, " ")) {
		struct parameter *parameter = &parameters[count++];

		*parameter = (struct parameter){ .is_optional = *text == '?' };
		sscanf(text + parameter->is_optional, "%63[a-z_0-9]:%15[a-z]", parameter->name,
		       parameter->kind);
	}
	return count;
}

static bool
is_flag_for(const char *flag, size_t length, const char *name)
{
	for (size_t i = 0; i < length; i++) {
		if ((flag[i] == '-' ? '_' : flag[i]) != name[i])
			return false;
	}
	return name[length] == '\0';
}

/* Takes the named ones, and leaves the others at the start of the words. */
static bool
take_named(char **words, const struct parameter *parameters, size_t count, struct value *values)
{
	char **kept = words;
	bool may_be_flag = true;

	for (; *words; words++) {
		const char *flag = *words + 2;
		size_t i = 0, length;

		if (!may_be_flag || strncmp(*words, "--", 2) != 0) {
			*kept++ = *words;
			continue;
		}
		if (!(may_be_flag = *flag))
			continue;
		length = strcspn(flag, "=");
		while (i < count && !is_flag_for(flag, length, parameters[i].name))
			i++;
		if (i == count)
			return print_error(
			        "there is no argument %s; put -- before text that starts so",
			        *words);
		if (!(values[i].text = flag[length] ? flag + length + 1 : *++words))
			return print_error("--%s needs a value", flag);
	}
	*kept = NULL;
	return true;
}

bool
parse_arguments(const char *text, char **words, struct value values[MAX_PARAMETERS])
{
	struct parameter parameters[MAX_PARAMETERS];
	size_t count = read_parameters(text, parameters);

	memset(values, 0, MAX_PARAMETERS * sizeof *values);
	if (!take_named(words, parameters, count, values))
		return false;
	for (size_t i = 0; i < count; i++) {
		const struct kind *kind = kinds;
		struct value *value = &values[i];

		if (!value->text && *words)
			value->text = *words++;
		if (!(value->is_given = value->text)) {
			if (parameters[i].is_optional)
				continue;
			return print_error("%s is missing", parameters[i].name);
		}
		while (strcmp(kind->name, parameters[i].kind) != 0)
			kind++;
		if (!kind->parse(value->text, i > 0 ? values[i - 1].number : 0, &value->number))
			return print_error("%s must be %s, not '%s'", parameters[i].name,
			                   kind->expected, value->text);
	}
	return !*words || print_error("there is no place for the argument '%s'", *words);
}

void
print_parameters(const char *text)
{
	struct parameter parameters[MAX_PARAMETERS];
	size_t count = read_parameters(text, parameters);

	for (size_t i = 0; i < count; i++)
		printf(parameters[i].is_optional ? " [%s]" : " %s", parameters[i].name);
}

struct list *
split_list(const char *text)
{
	size_t size = strlen(text) + 1;
	/* A copy of the text follows the items. */
	struct list *list = calloc(1, sizeof *list + size * sizeof *list->items + size);
	char *rest = list ? strcpy((char *)(list->items + size), text) : NULL;

	while (rest && (list->items[list->count] = strtok_r(rest, ",", &rest)))
		list->count++;
	return list;
}
