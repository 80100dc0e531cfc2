#include "options.h"

#include <stdlib.h>
#include <string.h>

static const char *
find(char **words, char **end, const char *prefix)
{
	for (; words < end; words++) {
		if (strncmp(*words, prefix, strlen(prefix)) == 0)
			return *words + strlen(prefix);
	}
	return NULL;
}

bool
options_read(struct options *options, char **argv)
{
	char **end = argv;

	while (*end && strcmp(*end, "--") != 0)
		end++;
	return *end && (options->root = find(argv, end, "root=")) &&
	       (options->electron = find(argv, end, "electron=")) &&
	       (options->app = find(argv, end, "app=")) &&
	       (options->shell = find(argv, end, "shell=")) &&
	       (options->backend = find(argv, end, "backend=")) &&
	       (options->renderer = find(argv, end, "renderer=")) &&
	       (options->size = find(argv, end, "size=")) &&
	       (options->socket = find(argv, end, "socket=")) &&
	       (options->verbose = find(argv, end, "verbose="));
}

const char *
variable(const char *name)
{
	const char *value = getenv(name);

	return value && *value ? value : NULL;
}
