/* Splits a line into words much as a shell does, and keeps its variables. */
#pragma once

#include <stdbool.h>

#define MAX_WORDS 32

/* Splits it in place, and ends the words with NULL. A word that is $NAME becomes its value. */
bool split_line(char *line, char *words[MAX_WORDS + 1]);
/* NULL if it is not set. */
const char *get_variable(const char *name);
/* Takes the value over. */
void set_variable(const char *name, char *value);
