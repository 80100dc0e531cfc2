#pragma once

#include <glib.h>

/* Sets a GError to a sentence that reaches the middleware. */
#define set_failure(error, ...)                                                                    \
	g_set_error(error, g_quark_from_static_string("mullion"), 0, __VA_ARGS__)
