/*
 * mullion-mixer-pulse and mullion-mixer-alsa report the box's mixer whenever it changes, and obey
 * commands until their input ends. They decide nothing.
 */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "mixer.h"

/* SIGALRM ends a mixer whose server or driver is stuck. */
#define STUCK_S 10

static struct report report;

static void
report_any_change(void)
{
	static char *printed;
	char *text;
	size_t size;
	FILE *stream = open_memstream(&text, &size);

	if (!stream)
		exit(EXIT_FAILURE);
	memset(&report, 0, sizeof report);
	report.volume = report.muted = NO_CONTROL;
	mixer_read(&report);
	report_print(&report, stream);
	if (fclose(stream) != 0)
		exit(EXIT_FAILURE);
	if (!printed || strcmp(text, printed) != 0)
		fputs(text, stdout);
	free(printed);
	printed = text;
}

static const char *
obey(const char *line)
{
	struct command command;

	if (!command_parse(&command, line))
		return "the command is not valid";
	if (report.absent)
		return report.absent;
	if (command.kind == COMMAND_OUTPUT)
		return output_list_has(&report.outputs, command.name)
		               ? mixer_set_output(command.name)
		               : "there is no such output";
	if (command.kind == COMMAND_MUTE)
		return report.muted == NO_CONTROL ? "the output cannot be muted"
		                                  : mixer_set_muted(command.number);
	return report.volume == NO_CONTROL ? "the output has no volume control"
	                                   : mixer_set_volume(command.number);
}

/* A line that is too long comes out empty, which is no command. False at the input's end. */
static bool
read_line(char *line, size_t size)
{
	size_t length = 0;
	int byte;

	while ((byte = getchar()) != '\n') {
		if (byte == EOF)
			return false;
		if (length < size)
			line[length++] = (char)byte;
	}
	line[length < size ? length : 0] = '\0';
	return true;
}

static void
answer(const char *line)
{
	const char *failure;

	report_any_change();
	failure = obey(line);
	report_any_change();
	if (failure)
		printf("failed\t%s\n", failure);
	else
		puts("done");
}

int
main(void)
{
	char line[MAX_NAME_BYTES + 16];

	/* A buffer would hide the next command from poll. */
	setvbuf(stdin, NULL, _IONBF, 0);
	alarm(STUCK_S);
	report_any_change();
	while (fflush(stdout) == 0) {
		bool has_command;

		alarm(0);
		has_command = mixer_wait();
		if (has_command && !read_line(line, sizeof line))
			return EXIT_SUCCESS;
		alarm(STUCK_S);
		if (has_command)
			answer(line);
		else
			report_any_change();
	}
	return EXIT_FAILURE;
}
