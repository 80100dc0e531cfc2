#include "rtsp-message.h"

#include <string.h>

#include "text.h"

#define MAX_TIMEOUT_S 3600

gboolean
rtsp_is_token(const char *text)
{
	for (const char *at = text; *at; at++) {
		if (!g_ascii_isgraph(*at))
			return FALSE;
	}
	return *text != '\0';
}

static bool
copy_token(char *to, size_t size, const char *text)
{
	return rtsp_is_token(text) && g_strlcpy(to, text, size) < size;
}

/* Up to and with the empty line, or 0. */
static size_t
measure_head(const char *bytes, size_t length)
{
	for (size_t i = 1; i < length; i++) {
		if (bytes[i] != '\n')
			continue;
		if (bytes[i - 1] == '\n' || (i > 1 && bytes[i - 1] == '\r' && bytes[i - 2] == '\n'))
			return i + 1;
	}
	return 0;
}

static bool
read_first_line(char *line, struct rtsp_message *message)
{
	g_auto(GStrv) words = g_strsplit(g_strchomp(line), " ", 3);
	guint count = g_strv_length(words);

	if (count >= 2 && g_str_equal(words[0], "RTSP/1.0"))
		return text_to_number(words[1], 100, 999, &message->status);
	return count == 3 && g_str_equal(words[2], "RTSP/1.0") &&
	       copy_token(message->method, sizeof message->method, words[0]);
}

static bool
read_session(const char *value, struct rtsp_message *message)
{
	g_auto(GStrv) parts = g_strsplit(value, ";", 4);

	for (guint i = 1; parts[0] && parts[i]; i++) {
		const char *part = g_strstrip(parts[i]);

		if (g_ascii_strncasecmp(part, "timeout=", 8) == 0)
			text_to_number(part + 8, 1, MAX_TIMEOUT_S, &message->timeout_s);
	}
	return !parts[0] ||
	       copy_token(message->session, sizeof message->session, g_strchomp(parts[0]));
}

/* Gives the problem, or NULL. */
static const char *
read_head(const char *head, struct rtsp_message *message, guint *body_length)
{
	g_auto(GStrv) lines = g_strsplit(head, "\n", -1);
	bool has_sequence = false;

	if (!lines[0] || !read_first_line(lines[0], message))
		return "something that is not RTSP";
	for (guint i = 1; lines[i]; i++) {
		char *name = lines[i], *value = strchr(name, ':');

		if (!value)
			continue;
		*value++ = '\0';
		g_strstrip(name);
		g_strstrip(value);
		if (g_ascii_strcasecmp(name, "CSeq") == 0)
			has_sequence = text_to_number(value, 0, G_MAXUINT, &message->sequence);
		else if (g_ascii_strcasecmp(name, "Session") == 0 && !read_session(value, message))
			return "a session id that is too long or not plain text";
		else if (g_ascii_strcasecmp(name, "Content-Length") == 0 &&
		         !text_to_number(value, 0, RTSP_MAX_BODY_BYTES, body_length))
			return "an RTSP body that is too long, or whose length is no number";
	}
	return has_sequence ? NULL : "an RTSP message without a CSeq";
}

gssize
rtsp_message_read(const char *bytes, size_t length, struct rtsp_message *message,
                  const char **problem)
{
	size_t head_length = measure_head(bytes, MIN(length, RTSP_MAX_HEAD_BYTES));
	g_autofree char *head = g_strndup(bytes, head_length);
	guint body_length = 0;

	if (head_length == 0) {
		*problem = "RTSP headers that are too long";
		return length < RTSP_MAX_HEAD_BYTES ? 0 : -1;
	}
	memset(message, 0, offsetof(struct rtsp_message, body));
	*problem = read_head(head, message, &body_length);
	if (*problem)
		return -1;
	if (length < head_length + body_length)
		return 0;
	memcpy(message->body, bytes + head_length, body_length);
	message->body[body_length] = '\0';
	return head_length + body_length;
}
