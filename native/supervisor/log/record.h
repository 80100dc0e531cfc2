/* A line of the log, in the two formats of src/main/base/log.ts. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The main process's longest record fits, even if each of its characters is escaped. */
#define LINE_SIZE 16384
#define RECORD_SIZE (2 * LINE_SIZE + 128)
#define TIME_SIZE sizeof "2000-01-01T00:00:00Z"

enum level {
	LEVEL_ERROR,
	LEVEL_WARNING,
	LEVEL_INFO,
	LEVEL_DEBUG,
};

/* Steps over a level's name, if the text starts with one. */
bool record_take_level(const char **text, enum level *level);

/* Since 1970. */
int64_t record_time_ms(void);
void record_format_time(char out[TIME_SIZE], int64_t time_ms);

/* The record ends with a newline. The message may be any bytes. */
void record_format(char out[RECORD_SIZE], bool is_json, enum level level, const char *source,
                   const char *message);

/* Whether the line is a whole record of the main process's. For one in JSON, message is NULL. */
bool record_parse(const char *line, enum level *level, const char **message);
