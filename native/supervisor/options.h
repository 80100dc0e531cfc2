/*
 * What bin/mullion has found and checked. It gives each as NAME=VALUE, then "--". Its own arguments
 * reach the main process in the environment.
 */
#pragma once

#include <stdbool.h>

struct options {
	const char *root, *electron, *app, *shell;
	const char *backend, *renderer, *size;
	/* These are empty unless given. */
	const char *socket, *verbose;
};

bool options_read(struct options *options, char **argv);
/* NULL for a variable that is unset or empty. */
const char *variable(const char *name);
