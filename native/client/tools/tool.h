/* What the two test tools share. */
#pragma once

#include <stdio.h>
#include <webBrowserApi.h>

#define KEYS_HELP                                                                                  \
	"If Mullion has keys, set $" RPCZDECLAREDSERVERKEY " and $" RPCZDECLAREDSECRETKEYFILE "."

enum exit_status {
	EXIT_CALL_FAILED = 1,
	EXIT_WRONG_USAGE = 2,
};

/* Shortens the connect timeout, so that a person at a terminal does not wait a minute. */
void wait_briefly_for_mullion(void);

/* Decimal, or hexadecimal after 0x. */
bool parse_number(const char *word, long long *number);
/* These take a number, or a name with or without its prefix, in any case and with - for _. */
bool parse_category(const char *word, long long *category);
bool parse_event(const char *word, long long category, long long *event);
bool is_spelling_of(const char *word, const char *name);
bool is_category(long long number);

/* Keeps a page's text on one line, and keeps it from steering the terminal. */
void print_escaped(FILE *stream, const char *text);
/* Prints one whole line, from any thread. False if nobody reads the output any more. */
bool print_event(const struct wbEvent *event);
/* The code's name and the thread's message, on one line. */
void print_outcome(FILE *stream, enum WBRETURNCODES code);
