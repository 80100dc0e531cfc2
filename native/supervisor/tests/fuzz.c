/* The bytes go to each parser: as the browser's output, as its messages, and as the table. */
#include "check.h"
#include "log/levels.h"
#include "log/lines.h"
#include "log/text.h"
#include "processes/message.h"

static void
handle_line(void *data, char *line)
{
	char record[RECORD_SIZE];
	struct message message;
	const char *text;
	enum level level;

	if (message_parse(&message, line) && message.kind == MESSAGE_READY)
		CHECK(message.heartbeat_ms > 0 && message.hang_ms > 0);
	if (record_parse(line, &level, &text) && text)
		CHECK(text > line && text <= line + strlen(line));
	text_cut_urls(line);

	/* Whatever the line holds, its record is valid JSON. */
	record_format(record, true, LEVEL_INFO, "mullion", line);
	*strchr(record, '\n') = '\0';
	CHECK(record_parse(record, &level, &text) && level == LEVEL_INFO && !text);
}

int
LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
	static struct lines lines = { .on_line = handle_line };
	char *table = strndup((const char *)bytes, length);
	struct levels levels;

	lines_add(&lines, (const char *)bytes, length);
	lines_add(&lines, "\n", 1);
	levels_parse(&levels, table);
	levels_find(&levels, "weston", "a line");
	free(table);
	return 0;
}
