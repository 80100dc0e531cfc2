#include "tool.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define FIRST_EVENT_ID (-1)
#define LAST_EVENT_ID 63

void
wait_briefly_for_mullion(void)
{
	if (!getenv(RPCZDECLAREDTIMEOUT))
		setenv("RPCZ_CONNECT_TIMEOUT", "1000", false);
}

bool
parse_number(const char *word, long long *number)
{
	char *end;

	errno = 0;
	*number = strtoll(word, &end, strncasecmp(word, "0x", 2) == 0 ? 16 : 10);
	return end != word && !*end && !errno;
}

bool
is_spelling_of(const char *word, const char *name)
{
	for (; *word && *name; word++, name++) {
		if ((*word == '-' ? '_' : toupper((unsigned char)*word)) != *name)
			return false;
	}
	return *word == *name;
}

static bool
is_named(const char *word, const char *name)
{
	const char *prefix = strstr(name, "EV_");

	return prefix && (is_spelling_of(word, name) || is_spelling_of(word, prefix + 3));
}

bool
is_category(long long number)
{
	return number == (int)number && strcmp(wbCategoryName(number), "UNKNOWN") != 0;
}

bool
parse_category(const char *word, long long *category)
{
	for (*category = 0; is_category(*category); ++*category) {
		if (is_named(word, wbCategoryName(*category)))
			return true;
	}
	return parse_number(word, category) && *category == (int)*category;
}

bool
parse_event(const char *word, long long category, long long *event)
{
	for (*event = FIRST_EVENT_ID; *event <= LAST_EVENT_ID; ++*event) {
		if (is_named(word, wbEventName(category, *event)))
			return true;
	}
	return parse_number(word, event) && *event == (long)*event;
}

void
print_escaped(FILE *stream, const char *text)
{
	for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
		bool is_c1_control = at[0] == 0xc2 && at[1] >= 0x80 && at[1] < 0xa0;

		if (is_c1_control || *at < 0x20 || *at == 0x7f)
			fprintf(stream, "\\u%04x", is_c1_control ? *++at : *at);
		else
			putc(*at, stream);
	}
}

bool
print_event(const struct wbEvent *event)
{
	bool is_read;

	flockfile(stdout);
	printf("category=%d id=%ld name=%s data=", (int)event->category, event->eventID,
	       wbEventName(event->category, event->eventID));
	print_escaped(stdout, event->data);
	if (strcmp(event->details, "{}") != 0) {
		fputs(" details=", stdout);
		print_escaped(stdout, event->details);
	}
	putchar('\n');
	is_read = fflush(stdout) == 0;
	funlockfile(stdout);
	return is_read;
}

void
print_outcome(FILE *stream, enum WBRETURNCODES code)
{
	flockfile(stream);
	fprintf(stream, "%s%s", wbCodeName(code), code ? ": " : "");
	print_escaped(stream, wbLastError());
	putc('\n', stream);
	funlockfile(stream);
}
