#include "lines.h"

#include <errno.h>
#include <glib-unix.h>
#include <stdbool.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#define MAX_LINE_BYTES 4096

struct lines {
	int out;
	guint watch;
	const struct lines_handlers *handlers;
	void *user_data;
	char unread[MAX_LINE_BYTES];
	size_t length;
};

static void
deliver(struct lines *lines, const char *line)
{
	g_auto(GStrv) given = g_strsplit(line, " ", LINES_MAX_WORDS);
	g_auto(GStrv) words = g_new0(char *, LINES_MAX_WORDS + 1);
	guint count = g_strv_length(given);

	for (guint i = 0; i < LINES_MAX_WORDS; i++) {
		char *word = i < count ? g_uri_unescape_string(given[i], NULL) : NULL;

		words[i] = word ? word : g_strdup("");
	}
	lines->handlers->line(lines->user_data, words);
}

static gboolean
handle_readable(int fd, GIOCondition condition, gpointer data)
{
	struct lines *lines = data;
	ssize_t got = read(fd, lines->unread + lines->length, MAX_LINE_BYTES - lines->length);
	char *end;

	if (got < 0 && (errno == EAGAIN || errno == EINTR))
		return G_SOURCE_CONTINUE;
	lines->length += MAX(got, 0);
	g_rc_box_acquire(lines);
	while (lines->watch && (end = memchr(lines->unread, '\n', lines->length))) {
		*end++ = '\0';
		deliver(lines, lines->unread);
		lines->length -= end - lines->unread;
		memmove(lines->unread, end, lines->length);
	}
	if (lines->watch && (got <= 0 || lines->length == MAX_LINE_BYTES)) {
		g_clear_handle_id(&lines->watch, g_source_remove);
		lines->handlers->ended(lines->user_data);
	}
	g_rc_box_release(lines);
	return G_SOURCE_CONTINUE;
}

struct lines *
lines_open(int in, int out, const struct lines_handlers *handlers, void *user_data)
{
	struct lines *lines = g_rc_box_new0(struct lines);

	lines->out = out;
	lines->handlers = handlers;
	lines->user_data = user_data;
	lines->watch = g_unix_fd_add(in, G_IO_IN | G_IO_HUP | G_IO_ERR, handle_readable, lines);
	return lines;
}

void
lines_send(struct lines *lines, const char *word, ...)
{
	g_autoptr(GString) line = g_string_new(NULL);
	va_list others;

	va_start(others, word);
	for (; word; word = va_arg(others, const char *)) {
		g_string_append_uri_escaped(line, word, ":/,;", FALSE);
		g_string_append_c(line, ' ');
	}
	va_end(others);
	line->str[line->len - 1] = '\n';
	/* The write never waits for a peer that does not read. */
	if (write(lines->out, line->str, line->len) != (ssize_t)line->len)
		shutdown(lines->out, SHUT_RDWR);
}

void
lines_close(struct lines *lines)
{
	g_clear_handle_id(&lines->watch, g_source_remove);
	g_rc_box_release(lines);
}
