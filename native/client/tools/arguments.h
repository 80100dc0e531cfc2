/* Turns a line's words into a call's arguments. */
#pragma once

#include <stdbool.h>

#define MOST_PARAMETERS 12

struct value {
	bool is_given;
	long long number;
	const char *text;
};

/*
 * The parameters are "name:kind" with spaces between, and "?" before an optional one. The kinds
 * are in arguments.c; without one it is a number. The words go by position, or as --name value.
 */
bool parse_arguments(const char *parameters, char **words, struct value values[MOST_PARAMETERS]);
void print_parameters(const char *parameters);
