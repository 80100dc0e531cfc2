/*
 * Reads single fields of JSON text. Malformed text is safe, and has no fields past the fault.
 *
 * A JSON library would be one more that middleware must name to link statically, and would not give
 * a field's text as it was written. tests/details-fuzzer.c checks this reader against Jansson.
 */
#include <errno.h>
#include <locale.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "webBrowserApi.h"

#define SPACES " \t\r\n"
#define REPLACEMENT_CHARACTER 0xfffd

struct span {
	const char *start;
	/* NULL if there is no value. */
	const char *end;
};

static const char *
skip_spaces(const char *at)
{
	return at + strspn(at, SPACES);
}

static const char *
skip_string(const char *at)
{
	for (at++; *at != '"'; at++) {
		if (!*at || (*at == '\\' && !*++at))
			return NULL;
	}
	return at + 1;
}

/* Counts its depth, so that no nesting can overflow the stack. */
static const char *
skip_container(const char *at)
{
	size_t depth = 0;

	do {
		if (!*at)
			return NULL;
		depth += *at == '{' || *at == '[';
		depth -= *at == '}' || *at == ']';
		at = *at == '"' ? skip_string(at) : at + 1;
	} while (at && depth > 0);
	return at;
}

static struct span
value_at(const char *at)
{
	size_t length;

	at = skip_spaces(at);
	if (*at == '"')
		return (struct span){ at, skip_string(at) };
	if (*at == '{' || *at == '[')
		return (struct span){ at, skip_container(at) };
	length = strcspn(at, SPACES ",:]}");
	return (struct span){ at, length ? at + length : NULL };
}

/* The value after this one and the separator. */
static struct span
value_after(struct span value, char separator)
{
	const char *at = value.end ? skip_spaces(value.end) : "";

	return *at == separator ? value_at(at + 1) : (struct span){ 0 };
}

/* The \uXXXX that is there, with bit 16 set to tell \u0000 from none. */
static uint32_t
read_unit(const char *at)
{
	char digits[5] = "";

	if (at[0] == '\\' && at[1] == 'u')
		memcpy(digits, at + 2, strnlen(at + 2, 4));
	return strspn(digits, "0123456789abcdefABCDEF") == 4 ? strtoul(digits, NULL, 16) | 0x10000
	                                                     : 0;
}

/* A C string can hold no NUL, and UTF-8 no lone surrogate. */
static uint32_t
read_code_point(const char **at)
{
	uint32_t high = read_unit(*at) & 0xffff, low = read_unit(*at += 6) & 0xffff;

	if (high >> 10 == 0x36 && low >> 10 == 0x37) {
		*at += 6;
		return 0x10000 + ((high & 0x3ff) << 10 | (low & 0x3ff));
	}
	return high == 0 || high >> 11 == 0x1b ? REPLACEMENT_CHARACTER : high;
}

static char *
write_utf8(char *to, uint32_t point)
{
	static const uint8_t first_marks[] = { 0x00, 0xc0, 0xe0, 0xf0 };
	int trailing = (point >= 0x80) + (point >= 0x800) + (point >= 0x10000);

	*to++ = first_marks[trailing] | point >> 6 * trailing;
	while (trailing--)
		*to++ = 0x80 | (point >> 6 * trailing & 0x3f);
	return to;
}

static char *
decode_string(struct span string)
{
	static const char letters[] = "bfnrt", controls[] = "\b\f\n\r\t";
	/* No escape is shorter than what it stands for. */
	char *text = malloc(string.end - string.start), *to = text;

	if (!text)
		return NULL;
	for (const char *at = string.start + 1; at < string.end - 1;) {
		if (*at != '\\') {
			*to++ = *at++;
		} else if (read_unit(at)) {
			to = write_utf8(to, read_code_point(&at));
		} else {
			const char *letter = strchr(letters, at[1]);

			*to++ = letter ? controls[letter - letters] : at[1];
			at += 2;
		}
	}
	*to = '\0';
	return text;
}

static struct span
find_member(struct span object, const char *name, size_t length)
{
	struct span key = value_at(object.start + 1);

	while (key.end && *key.start == '"') {
		struct span value = value_after(key, ':');
		char *text = decode_string(key);
		bool matches = text && strlen(text) == length && memcmp(text, name, length) == 0;

		free(text);
		if (matches)
			return value;
		key = value_after(value, ',');
	}
	return (struct span){ 0 };
}

static struct span
find_item(struct span array, const char *index, size_t length)
{
	struct span item = value_at(array.start + 1);

	if (length == 0 || strspn(index, "0123456789") != length)
		return (struct span){ 0 };
	for (unsigned long left = strtoul(index, NULL, 10); left > 0 && item.end; left--)
		item = value_after(item, ',');
	return item;
}

static bool
is_word(struct span value, const char *word)
{
	return value.end && (size_t)(value.end - value.start) == strlen(word) &&
	       memcmp(value.start, word, strlen(word)) == 0;
}

static struct span
find(const char *details, const char *path)
{
	struct span value = details && path ? value_at(details) : (struct span){ 0 };

	while (value.end && *path) {
		size_t length = strcspn(path, ".");

		if (*value.start == '{')
			value = find_member(value, path, length);
		else
			value = *value.start == '[' ? find_item(value, path, length)
			                            : (struct span){ 0 };
		path += length + (path[length] == '.');
	}
	return value;
}

static bool
is_number(struct span value)
{
	return value.end && value.start + strspn(value.start, "+-.0123456789eE") == value.end;
}

char *
wbDetailString(const char *details, const char *path)
{
	struct span value = find(details, path);

	if (!value.end || is_word(value, "null"))
		return NULL;
	return *value.start == '"' ? decode_string(value)
	                           : strndup(value.start, value.end - value.start);
}

bool
wbDetailLong(const char *details, const char *path, long *result)
{
	struct span value = find(details, path);
	char *end;
	long number;

	if (!result || !is_number(value))
		return false;
	errno = 0;
	number = strtol(value.start, &end, 10);
	if (errno || end != value.end)
		return false;
	*result = number;
	return true;
}

bool
wbDetailDouble(const char *details, const char *path, double *result)
{
	struct span value = find(details, path);
	locale_t plain;
	char *end;
	double number;

	/* The program's locale may have a decimal comma. */
	if (!result || !is_number(value) || !(plain = newlocale(LC_ALL_MASK, "C", (locale_t)0)))
		return false;
	number = strtod_l(value.start, &end, plain);
	freelocale(plain);
	if (end != value.end)
		return false;
	*result = number;
	return true;
}

bool
wbDetailBool(const char *details, const char *path, bool *result)
{
	struct span value = find(details, path);

	if (!result || !(is_word(value, "true") || is_word(value, "false")))
		return false;
	*result = is_word(value, "true");
	return true;
}
