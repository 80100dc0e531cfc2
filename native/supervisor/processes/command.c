#include "command.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define BLANKS " \t\n"

static void
append(struct words *words, char *word)
{
	words->list = realloc(words->list, (words->count + 2) * sizeof *words->list);
	if (!words->list || !word)
		abort();
	words->list[words->count++] = word;
	words->list[words->count] = NULL;
}

static void
free_words(struct words *words)
{
	while (words->count)
		free(words->list[--words->count]);
	free(words->list);
}

void
command_init(struct command *command)
{
	*command = (struct command){ .fds = { -1, -1, -1, -1 } };
	for (char **entry = environ; *entry; entry++)
		append(&command->environment, strdup(*entry));
}

void
command_free(struct command *command)
{
	free_words(&command->arguments);
	free_words(&command->environment);
}

static char *__attribute__((format(printf, 1, 0))) print(const char *format, va_list values)
{
	char *text;

	if (vasprintf(&text, format, values) < 0)
		abort();
	return text;
}

void
command_add(struct command *command, const char *format, ...)
{
	va_list values;

	va_start(values, format);
	append(&command->arguments, print(format, values));
	va_end(values);
}

void
command_add_words_of(struct command *command, const char *name)
{
	const char *text = getenv(name);

	while (text && *(text += strspn(text, BLANKS))) {
		append(&command->arguments, strndup(text, strcspn(text, BLANKS)));
		text += strcspn(text, BLANKS);
	}
}

void
command_unset(struct command *command, const char *name)
{
	struct words *words = &command->environment;
	size_t length = strcspn(name, "=");

	for (size_t i = words->count; i--;) {
		if (strncmp(words->list[i], name, length) != 0 || words->list[i][length] != '=')
			continue;
		free(words->list[i]);
		words->list[i] = words->list[--words->count];
		words->list[words->count] = NULL;
	}
}

void
command_set(struct command *command, const char *format, ...)
{
	va_list values;
	char *entry;

	va_start(values, format);
	entry = print(format, values);
	va_end(values);
	command_unset(command, entry);
	append(&command->environment, entry);
}
