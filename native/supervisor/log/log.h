/* The log: the supervisor's own records, and what Weston and the browser print. */
#pragma once

#include "record.h"

enum source {
	SOURCE_WESTON,
	/* The main process's records come on the same stream. */
	SOURCE_CHROMIUM,
	SOURCE_MULLION,
};

/* The supervisor's own records are always logged. */
void log_own(enum level level, const char *format, ...) __attribute__((format(printf, 2, 3)));
void log_as(enum source source, enum level level, const char *message);

void log_begin(const char *root, bool is_verbose);
/* The main process has read log.format and log.level. */
void log_configure(bool is_json, enum level level);

/* Gives a pipe for a source's output, or -1. `inspect`, if any, sees each line. */
int log_open_pipe(enum source source, void (*inspect)(const char *line));
/* Logs the last words of a process that has ended. */
void log_drain(enum source source);

void log_advance(void);
void log_finish(void);
