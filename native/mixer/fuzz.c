/* Any line as a command, and any text as the name and the description of an output. */
#include <assert.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "report.h"

static int
count_of(char wanted, const char *text)
{
	int count = 0;

	for (; *text; text++)
		count += *text == wanted;
	return count;
}

static void
check_report(const char *given)
{
	static struct report report = { .mixer = "alsa" };
	char *text;
	size_t size;
	FILE *stream = open_memstream(&text, &size);

	report.outputs.count = 0;
	output_list_add(&report.outputs, given, NULL);
	output_list_add(&report.outputs, "hdmi", given);
	report_copy(report.output, given);
	report_print(&report, stream);
	fclose(stream);
	assert(count_of('\n', text) == report.outputs.count + 1);
	assert(count_of('\t', text) == 2 * report.outputs.count + 5);
	free(text);
}

int
LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
	char *line = strndup((const char *)bytes, length);
	struct command command;

	if (command_parse(&command, line)) {
		if (command.kind == COMMAND_OUTPUT)
			assert(strlen(command.name) <= MAX_NAME_BYTES &&
			       !strchr(command.name, '\n'));
		else
			assert(command.number >= 0 &&
			       command.number <= (command.kind == COMMAND_MUTE ? 1 : 100));
	}
	check_report(line);
	free(line);
	return 0;
}
