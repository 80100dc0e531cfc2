/* One source's cast, from connecting to it until its end. */
#pragma once

#include <gio/gio.h>

#include "formats.h"
#include "settings.h"

struct cast_handlers {
	/* The first picture is on its way to the screen. */
	void (*playing)(void *user_data);
	void (*sound_failed)(void *user_data, const char *cause);
	/* The cast goes on with a software decoder. */
	void (*decoder_failed)(void *user_data, const char *cause);
	/* The cause is NULL if either side meant it to end. The cast is freed by then. */
	void (*ended)(void *user_data, const char *cause);
};

struct cast *cast_start(GInetSocketAddress *server, const struct settings *settings,
                        const struct formats *formats, const struct cast_handlers *handlers,
                        void *user_data);
/* Each leads to `ended`, but never within the call. */
void cast_hang_up(struct cast *cast);
void cast_handle_source_left(struct cast *cast);
void cast_fail(struct cast *cast, const char *cause);
