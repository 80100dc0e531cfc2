#include "record.h"

#include <stdio.h>
#include <string.h>
#include <time.h>

#include "text.h"

static const char *const level_names[] = { "error", "warning", "info", "debug" };

static bool
take(const char **text, const char *prefix)
{
	if (strncmp(*text, prefix, strlen(prefix)) != 0)
		return false;
	*text += strlen(prefix);
	return true;
}

bool
record_take_level(const char **text, enum level *level)
{
	for (enum level one = LEVEL_ERROR; one <= LEVEL_DEBUG; one++) {
		if (take(text, level_names[one])) {
			*level = one;
			return true;
		}
	}
	return false;
}

int64_t
record_time_ms(void)
{
	struct timespec time;

	clock_gettime(CLOCK_REALTIME, &time);
	return (int64_t)time.tv_sec * 1000 + time.tv_nsec / 1000000;
}

void
record_format_time(char out[TIME_SIZE], int64_t time_ms)
{
	time_t seconds = (time_t)(time_ms / 1000);
	struct tm parts;

	if (!gmtime_r(&seconds, &parts) || !strftime(out, TIME_SIZE, "%Y-%m-%dT%H:%M:%SZ", &parts))
		*out = '\0';
}

void
record_format(char out[RECORD_SIZE], bool is_json, enum level level, const char *source,
              const char *message)
{
	char clean[LINE_SIZE], time[TIME_SIZE];

	text_clean(clean, sizeof clean, message);
	if (!is_json) {
		sprintf(out, "%s: %s: %s\n", source, level_names[level], clean);
		return;
	}
	record_format_time(time, record_time_ms());
	out += sprintf(out,
	               "{\"time\":\"%s\",\"level\":\"%s\",\"source\":\"%s\",\"message\":", time,
	               level_names[level], source);
	strcpy(text_quote(out, clean), "}\n");
}

/* The length of one character in a JSON string, or 0 if there is no valid one. */
static size_t
json_character_length(const char *text)
{
	if (*text != '\\')
		return (unsigned char)*text < ' ' ? 0 : text_character_length(text);
	if (text[1] == 'u')
		return strspn(text + 2, "0123456789abcdefABCDEF") >= 4 ? 6 : 0;
	return text[1] && strchr("\"\\/bfnrt", text[1]) ? 2 : 0;
}

static bool
take_json_string(const char **text)
{
	size_t length;

	if (!take(text, "\""))
		return false;
	while (**text != '"' && (length = json_character_length(*text)))
		*text += length;
	return take(text, "\"");
}

bool
record_parse(const char *line, enum level *level, const char **message)
{
	*message = NULL;
	if (take(&line, "mullion: ")) {
		if (!record_take_level(&line, level) || !take(&line, ": "))
			return false;
		*message = line;
		return true;
	}
	return take(&line, "{\"time\":") && take_json_string(&line) &&
	       take(&line, ",\"level\":\"") && record_take_level(&line, level) &&
	       take(&line, "\",\"source\":\"mullion\",\"message\":") && take_json_string(&line) &&
	       strcmp(line, "}") == 0;
}
