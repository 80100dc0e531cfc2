/* Turns a line's words into a call's arguments. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define MAX_PARAMETERS 16

struct value {
	bool is_given;
	long long number;
	const char *text;
};

struct list {
	size_t count;
	const char *items[];
};

/*
 * The parameters are "name:kind" with spaces between, and "?" before an optional one. The kinds
 * are in arguments.c; without one it is a number. The words go by position, or as --name value.
 */
bool parse_arguments(const char *parameters, char **words, struct value values[MAX_PARAMETERS]);
void print_parameters(const char *parameters);
/* Splits at commas. free() the result, which is NULL without memory. */
struct list *split_list(const char *text);
