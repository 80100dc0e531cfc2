/* A program's arguments and environment. */
#pragma once

#include <stddef.h>

struct words {
	/* The last is NULL. */
	char **list;
	size_t count;
};

struct command {
	struct words arguments, environment;
	/* What the program gets as its descriptors 0 to 3. With -1, it gets the supervisor's. */
	int fds[4];
};

/* Starts from the supervisor's environment. */
void command_init(struct command *command);
void command_free(struct command *command);

void command_add(struct command *command, const char *format, ...)
        __attribute__((format(printf, 2, 3)));
/* Adds each word of a variable's value. */
void command_add_words_of(struct command *command, const char *name);
/* Takes NAME=VALUE. */
void command_set(struct command *command, const char *format, ...)
        __attribute__((format(printf, 2, 3)));
void command_unset(struct command *command, const char *name);
