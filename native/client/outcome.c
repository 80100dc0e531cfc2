#include "outcome.h"

#include <stdarg.h>
#include <stdio.h>

static _Thread_local char message[2048];

code_t
outcome(code_t code, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(message, sizeof message, format, arguments);
	va_end(arguments);
	return code;
}

code_t
outcome_success(void)
{
	message[0] = '\0';
	return WB_API_SUCCESS;
}

code_t
outcome_no_memory(void)
{
	return outcome(WB_API_ERR_LOW_ON_MEMORY, "This program is out of memory.");
}

const char *
wbLastError(void)
{
	return message;
}
