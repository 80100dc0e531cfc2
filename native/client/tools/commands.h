/* Every call of the library, by its name in the proto. */
#pragma once

#include <webBrowserApi.h>

#include "arguments.h"

struct command {
	const char *name;
	const char *parameters;
	enum WBRETURNCODES (*run)(const struct value *values);
};

/* In any case, and with or without the wb prefix. NULL if there is none. */
const struct command *find_command(const char *name);
void print_command(const struct command *command);
void print_commands(void);
