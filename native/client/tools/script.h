/* Runs lines: a call, or one of the few words that a script has besides. */
#pragma once

#include <stdbool.h>
#include <stdio.h>

/* Each gives the exit status. At a prompt a failure ends nothing; in a script it ends the run. */
int run_words(char **words);
int run_lines(FILE *input, const char *name, bool has_prompt);

void print_help(void);
/* Tells of a fault, with the line that is being run. Always false. */
bool print_error(const char *format, ...) __attribute__((format(printf, 1, 2)));
