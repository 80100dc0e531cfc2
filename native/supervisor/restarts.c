#include "restarts.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "log/record.h"
#include "log/text.h"
#include "run-dir.h"

#define FILE_SIZE (MAX_RESTARTS * (TIME_SIZE + CAUSE_SIZE + 1))

static struct restart {
	int64_t time_ms;
	char cause[CAUSE_SIZE];
} restarts[MAX_RESTARTS];
static int count;

static void
write_file(void)
{
	char text[FILE_SIZE] = "", *end = text, time[TIME_SIZE];

	for (int i = 0; i < count; i++) {
		record_format_time(time, restarts[i].time_ms);
		end = stpcpy(stpcpy(stpcpy(stpcpy(end, time), " "), restarts[i].cause), "\n");
	}
	run_dir_write("restarts", text, FILE_SIZE);
}

void
restarts_begin(void)
{
	write_file();
}

void
restarts_add(const char *cause)
{
	if (count == MAX_RESTARTS)
		memmove(restarts, restarts + 1, (size_t)--count * sizeof *restarts);
	restarts[count].time_ms = record_time_ms();
	text_clean(restarts[count++].cause, CAUSE_SIZE, cause);
	write_file();
}

void
restarts_to_json(char json[RESTARTS_JSON_SIZE])
{
	*json = '\0';
	for (int i = 0; i < count; i++) {
		json += sprintf(json, "%s{\"time\":%" PRId64 ",\"cause\":", i ? "," : "",
		                restarts[i].time_ms);
		json = stpcpy(text_quote(json, restarts[i].cause), "}");
	}
}
