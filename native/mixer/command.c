#include "command.h"

#include <stdlib.h>
#include <string.h>

static const char *
argument_of(const char *line, const char *word)
{
	size_t length = strlen(word);

	return strncmp(line, word, length) == 0 && line[length] == ' ' ? line + length + 1 : NULL;
}

static bool
parse_number(int *number, const char *text, int max)
{
	size_t digits = strspn(text, "0123456789");

	if (digits == 0 || digits > 3 || text[digits] != '\0')
		return false;
	*number = atoi(text);
	return *number <= max;
}

bool
is_output_name(const char *name)
{
	for (const char *at = name; *at; at++) {
		if ((unsigned char)*at < ' ')
			return false;
	}
	return *name && strlen(name) <= MAX_NAME_BYTES;
}

bool
command_parse(struct command *command, const char *line)
{
	const char *argument;

	if ((argument = argument_of(line, "volume"))) {
		command->kind = COMMAND_VOLUME;
		return parse_number(&command->number, argument, 100);
	}
	if ((argument = argument_of(line, "mute"))) {
		command->kind = COMMAND_MUTE;
		return parse_number(&command->number, argument, 1);
	}
	command->kind = COMMAND_OUTPUT;
	command->name = argument_of(line, "output");
	return command->name && is_output_name(command->name);
}
