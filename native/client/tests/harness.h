#pragma once

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <webBrowserApi.h>

#define ANY_PORT "tcp://127.0.0.1:0"

/* `client-tests NAME` runs one, and `client-tests` lists them. */
#define TEST(name)                                                                                 \
	static void name(void);                                                                    \
	__attribute__((constructor)) static void add_##name(void)                                  \
	{                                                                                          \
		add_test(#name, name);                                                             \
	}                                                                                          \
	static void name(void)

#define CHECK(condition) ((condition) ? (void)0 : fail(__FILE__, __LINE__, #condition))
#define GIVES(code, call) CHECK((call) == WB_API_##code)
#define OK(call) GIVES(SUCCESS, call)
#define SAME(a, b) CHECK(strcmp(a, b) == 0)
#define MESSAGE_HAS(text) CHECK(strstr(wbLastError(), text))
/* The runner's time limit ends a wait that never does. */
#define UNTIL(condition)                                                                           \
	while (!(condition))                                                                       \
	yield_briefly()

void add_test(const char *name, void (*run)(void));
_Noreturn void fail(const char *file, int line, const char *what);
void yield_briefly(void);

/* A text that callbacks add to, from any thread. */
void note(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* Waits until as much has been noted, checks it, and starts afresh. */
#define NOTED(expected) CHECK(await_notes(expected))
bool await_notes(const char *expected);

/* Prints the request for the runner, and waits for it to be done. */
void ask_runner(const char *request);
