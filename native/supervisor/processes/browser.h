/* Electron's command line, and the socket pair to its main process. */
#pragma once

#include "message.h"
#include "options.h"

bool browser_begin(const struct options *options, void (*on_message)(const struct message *));
void browser_start(void);
/* The main process waits for this before it lets Chromium connect to Weston. */
void browser_greet(const char *display, int failures, bool is_renderer_fallback);
/* Reads all that the browser has sent or printed. */
void browser_drain(void);

bool has_gpu(void);
