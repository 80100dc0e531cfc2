#include "words.h"

#include <stdlib.h>
#include <string.h>

#include "script.h"

#define SPACES " \t\r\n"

struct variable {
	struct variable *next; /* variables */
	char *value;
	char name[];
};

static struct variable *variables;

static struct variable *
find_variable(const char *name)
{
	struct variable *variable = variables;

	while (variable && strcmp(variable->name, name) != 0)
		variable = variable->next;
	return variable;
}

const char *
get_variable(const char *name)
{
	struct variable *variable = find_variable(name);

	return variable ? variable->value : NULL;
}

void
set_variable(const char *name, char *value)
{
	struct variable *variable = find_variable(name);

	if (!variable) {
		if (!(variable = calloc(1, sizeof *variable + strlen(name) + 1)))
			abort();
		strcpy(variable->name, name);
		variable->next = variables;
		variables = variable;
	}
	free(variable->value);
	variable->value = value;
}

/* Takes the quotes out of the word that starts here. Gives the rest, or NULL if one stays open. */
static char *
end_word(char *word)
{
	char *from = word, quote = '\0';

	for (; *from && (quote || !strchr(SPACES, *from)); from++) {
		if (*from == quote)
			quote = '\0';
		else if (!quote && (*from == '"' || *from == '\''))
			quote = *from;
		else
			*word++ = *from == '\\' && quote != '\'' && from[1] &&
			                          strchr("\\\"' $", from[1])
			                  ? *++from
			                  : *from;
	}
	from += *from != '\0';
	*word = '\0';
	return quote ? NULL : from;
}

bool
split_line(char *line, char *words[MAX_WORDS + 1])
{
	size_t count = 0;

	/* A # within a line is a colour's, unless a space follows. */
	while (*(line += strspn(line, SPACES)) &&
	       !(*line == '#' && (count == 0 || strchr(SPACES, line[1])))) {
		char *word = line;
		bool is_variable = *word == '$';
		struct variable *variable;

		if (count == MAX_WORDS)
			return print_error("a line has at most %d words; put text in quotes",
			                   MAX_WORDS);
		if (!(line = end_word(word)))
			return print_error("a quote is not closed");
		if (is_variable && !(variable = find_variable(word + 1)))
			return print_error("%s is not set", word);
		words[count++] = is_variable ? variable->value : word;
	}
	words[count] = NULL;
	return true;
}
