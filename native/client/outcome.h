/* How a call ends: its code, and the thread's message. */
#pragma once

#include "webBrowserApi.h"

typedef enum WBRETURNCODES code_t;

/* Each sets the thread's message, and returns the code. */
code_t outcome(code_t code, const char *format, ...) __attribute__((format(printf, 2, 3)));
code_t outcome_success(void);
code_t outcome_no_memory(void);

#define REQUIRE(pointer)                                                                           \
	do {                                                                                       \
		if (!(pointer))                                                                    \
			return outcome(WB_API_ERR_NULL_POINTER, "%s must not be NULL.", #pointer); \
	} while (0)
