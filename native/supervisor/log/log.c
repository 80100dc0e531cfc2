#include "log.h"

#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "levels.h"
#include "limiter.h"
#include "lines.h"
#include "loop.h"
#include "output.h"
#include "text.h"

#define MESSAGE_SIZE 2001
#define TABLE_SIZE 65536
#define HELD_SIZE 65536
#define PIPE_SIZE 65536
#define REPORT_DROPS_MS 5000

static const char *const names[] = { "weston", "chromium", "mullion" };

/* Debug lines have a limit of their own, so that they cannot crowd an error out. */
static struct limits {
	struct limiter usual, debug;
	unsigned long dropped;
	int64_t report_at;
} limits[] = {
	[SOURCE_WESTON] = { .usual = { 200, 5, 0 }, .debug = { 1000, 50, 0 } },
	[SOURCE_CHROMIUM] = { .usual = { 200, 5, 0 }, .debug = { 1000, 50, 0 } },
	[SOURCE_MULLION] = { .usual = { 200, 20, 0 } },
};

static struct stream {
	enum source source;
	int fd;
	void (*inspect)(const char *line);
	struct lines lines;
} streams[SOURCE_MULLION];

static struct levels levels;
static bool is_configured, is_json, is_verbose, is_debug;
/* Whoever asks for a trace needs all of it. */
static bool is_unlimited;
/* Debug lines wait here until log.level is known: each is its source's number, then its text. */
static char held[HELD_SIZE];
static size_t held_length;

static void
count_drop(enum source source)
{
	if (!limits[source].dropped++)
		limits[source].report_at = loop_now() + REPORT_DROPS_MS;
}

static bool
write_record(enum source source, enum level level, const char *message)
{
	char record[RECORD_SIZE];

	record_format(record, is_json, level, names[source], message);
	return output_write(record);
}

void
log_as(enum source source, enum level level, const char *message)
{
	if (!write_record(source, level, message))
		count_drop(source);
}

void
log_own(enum level level, const char *format, ...)
{
	char message[MESSAGE_SIZE];
	va_list values;

	va_start(values, format);
	vsnprintf(message, sizeof message, format, values);
	va_end(values);
	log_as(SOURCE_MULLION, level, message);
}

static void
hold(enum source source, const char *message)
{
	if (held_length + strlen(message) + 2 > HELD_SIZE)
		return;
	held[held_length] = (char)source;
	held_length = (size_t)(stpcpy(held + held_length + 1, message) + 1 - held);
}

static void
log_foreign(enum source source, enum level level, const char *message)
{
	struct limiter *limiter =
	        level == LEVEL_DEBUG ? &limits[source].debug : &limits[source].usual;

	if (level == LEVEL_DEBUG && !is_verbose && !is_debug) {
		if (!is_configured)
			hold(source, message);
	} else if (is_unlimited || limiter_allows(limiter, loop_now())) {
		log_as(source, level, message);
	} else {
		count_drop(source);
	}
}

/* Whoever has set log.level to info or debug wants every such record. */
static void
log_main_process(enum level level, const char *message, const char *line)
{
	char record[LINE_SIZE + 1];

	if (level <= LEVEL_WARNING && !is_debug &&
	    !limiter_allows(&limits[SOURCE_MULLION].usual, loop_now())) {
		count_drop(SOURCE_MULLION);
	} else if (message) {
		log_as(SOURCE_MULLION, level, message);
	} else {
		strcpy(stpcpy(record, line), "\n");
		if (!output_write(record))
			count_drop(SOURCE_MULLION);
	}
}

static void
handle_line(void *data, char *line)
{
	struct stream *stream = data;
	char clean[MESSAGE_SIZE];
	const char *message;
	enum level level;

	if (stream->source == SOURCE_CHROMIUM && record_parse(line, &level, &message)) {
		log_main_process(level, message, line);
		return;
	}
	text_cut_urls(line);
	text_clean(clean, sizeof clean, line);
	if (stream->inspect)
		stream->inspect(clean);
	log_foreign(stream->source, levels_find(&levels, names[stream->source], clean), clean);
}

static void
read_stream(void *data)
{
	static char bytes[PIPE_SIZE];
	struct stream *stream = data;
	ssize_t count = read(stream->fd, bytes, sizeof bytes);

	if (count > 0)
		lines_add(&stream->lines, bytes, (size_t)count);
}

int
log_open_pipe(enum source source, void (*inspect)(const char *line))
{
	struct stream *stream = &streams[source];
	int ends[2];

	if (pipe2(ends, O_CLOEXEC) != 0)
		return -1;
	fcntl(ends[0], F_SETFL, O_NONBLOCK);
	stream->source = source;
	stream->fd = ends[0];
	stream->inspect = inspect;
	stream->lines.on_line = handle_line;
	stream->lines.data = stream;
	loop_watch(stream->fd, read_stream, stream);
	return ends[1];
}

void
log_drain(enum source source)
{
	if (!streams[source].lines.on_line)
		return;
	read_stream(&streams[source]);
	lines_add(&streams[source].lines, "\n", 1);
}

void
log_begin(const char *root, bool verbose)
{
	static char table[TABLE_SIZE];
	char path[PATH_MAX];
	int fd, wrong_line;

	is_verbose = verbose;
	is_unlimited = verbose || getenv("WAYLAND_DEBUG");
	output_open_file();
	snprintf(path, sizeof path, "%s/bin/log-levels.txt", root);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0 || read(fd, table, sizeof table - 1) < 0)
		log_own(LEVEL_WARNING, "%s cannot be read: %m", path);
	else if ((wrong_line = levels_parse(&levels, table)))
		log_own(LEVEL_WARNING, "Line %d of %s is no rule.", wrong_line, path);
	close(fd);
}

void
log_configure(bool json, enum level level)
{
	is_configured = true;
	is_json = json;
	is_debug = level == LEVEL_DEBUG;
	for (char *entry = held; entry < held + held_length; entry += strlen(entry + 1) + 2)
		log_foreign((enum source)entry[0], LEVEL_DEBUG, entry + 1);
	held_length = 0;
}

static void
report_drops(enum source source)
{
	char message[64];

	snprintf(message, sizeof message, "%lu lines dropped", limits[source].dropped);
	if (write_record(source, LEVEL_WARNING, message))
		limits[source].dropped = 0;
	limits[source].report_at = loop_now() + REPORT_DROPS_MS;
}

void
log_advance(void)
{
	for (enum source source = SOURCE_WESTON; source <= SOURCE_MULLION; source++) {
		while (limits[source].dropped && loop_is_due(limits[source].report_at))
			report_drops(source);
	}
}

void
log_finish(void)
{
	log_drain(SOURCE_CHROMIUM);
	log_drain(SOURCE_WESTON);
	for (enum source source = SOURCE_WESTON; source <= SOURCE_MULLION; source++) {
		if (limits[source].dropped)
			report_drops(source);
	}
	output_finish();
}
