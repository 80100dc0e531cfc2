#include "text.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define REPLACEMENT "\xef\xbf\xbd"

size_t
text_character_length(const char *text)
{
	static const uint32_t lowest[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	const unsigned char *bytes = (const unsigned char *)text;
	size_t length = *bytes >= 0xf0 ? 4 : *bytes >= 0xe0 ? 3 : 2;
	uint32_t code = *bytes & (0x7fu >> length);

	if (*bytes < 0x80)
		return 1;
	if (*bytes < 0xc0 || *bytes > 0xf4)
		return 0;
	for (size_t i = 1; i < length; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return 0;
		code = code << 6 | (bytes[i] & 0x3f);
	}
	if (code < lowest[length] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
		return 0;
	return length;
}

static bool
is_control(const unsigned char *bytes)
{
	return (*bytes < ' ' && *bytes != '\t') || *bytes == 0x7f ||
	       (*bytes == 0xc2 && bytes[1] < 0xa0);
}

void
text_clean(char *out, size_t size, const char *text)
{
	char *last = out + size - 1;

	while (*text) {
		size_t length = text_character_length(text);
		size_t written = length ? length : strlen(REPLACEMENT);

		if (!length || !is_control((const unsigned char *)text)) {
			if (written > (size_t)(last - out))
				break;
			out = mempcpy(out, length ? text : REPLACEMENT, written);
		}
		text += length ? length : 1;
	}
	*out = '\0';
}

void
text_cut_urls(char *text)
{
	while ((text = strstr(text, "://"))) {
		char *start = text + strlen("://");
		char *at = memrchr(start, '@', strcspn(start, "/ "));
		char *host = at ? at + 1 : start;
		char *rest = host + strcspn(host, " ");
		size_t length = strcspn(host, "/?# ");

		text = (char *)memmove(start, host, length) + length;
		memmove(text, rest, strlen(rest) + 1);
	}
}

char *
text_quote(char *out, const char *text)
{
	*out++ = '"';
	for (; *text; text++) {
		if (strchr("\"\\\t", *text))
			*out++ = '\\';
		*out++ = *text == '\t' ? 't' : *text;
	}
	return stpcpy(out, "\"");
}
