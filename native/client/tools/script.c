#include "script.h"

#include <errno.h>
#include <poll.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "results.h"
#include "seen-events.h"
#include "tool.h"
#include "words.h"

#define DEFAULT_WAIT_MS 30000
#define BYTE_ORDER_MARK "\xef\xbb\xbf"

/* The script's name and line, while one runs. */
static const char *source;
static unsigned long line_number;

static void
print_location(void)
{
	if (source)
		fprintf(stderr, "%s:%lu: ", source, line_number);
	else
		fputs("testApiClient: ", stderr);
}

bool
print_error(const char *format, ...)
{
	char text[512];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof text, format, arguments);
	va_end(arguments);
	print_location();
	print_escaped(stderr, text);
	fputs(".\n", stderr);
	return false;
}

void
print_help(void)
{
	puts("Calls, whose arguments go in this order or as --name value:");
	print_commands();
	puts("\nIn a script or at the prompt:\n"
	     "  NAME = CALL...                           keeps what the call gives, as $NAME\n"
	     "  expect CODE CALL...                      fails unless it gives that code\n"
	     "  wait category event [data] [timeout_ms]  for an event that is registered\n"
	     "  sleep milliseconds\n"
	     "  help [CALL], quit, # a comment");
}

static const struct command *
require_command(const char *name)
{
	const struct command *command = name ? find_command(name) : NULL;

	if (!command)
		print_error("there is no call '%s'; help lists them", name ? name : "");
	return command;
}

/* The variable and the expected code's name may each be NULL. */
static int
run_call(char **words, const char *variable, const char *expected)
{
	const struct command *command = require_command(words[0]);
	struct value values[MAX_PARAMETERS];
	enum WBRETURNCODES code;
	char *output;

	if (!command || !parse_arguments(command->parameters, words + 1, values))
		return EXIT_WRONG_USAGE;
	code = command->run(values);
	/* Its code is all that isLoaded has to give. */
	if (code == WB_API_SUCCESS && strcmp(command->name, "isLoaded") == 0)
		add_output("%s", wbCodeName(code));
	if (variable && (output = take_output()))
		set_variable(variable, output);
	print_output();

	if (expected ? is_spelling_of(expected, wbCodeName(code)) : code >= 0) {
		if (code && !expected)
			print_outcome(stdout, code);
		return EXIT_SUCCESS;
	}
	/* A failure without a message is the tool's own, and has been printed. */
	if (expected || *wbLastError()) {
		print_location();
		if (expected)
			fprintf(stderr, "expected %s, but got ", expected);
		print_outcome(stderr, code);
	}
	return EXIT_CALL_FAILED;
}

static int
run_wait(char **words)
{
	struct value values[MAX_PARAMETERS];
	long timeout_ms;

	if (!parse_arguments("category:category event:event ?data:text ?timeout_ms", words, values))
		return EXIT_WRONG_USAGE;
	timeout_ms = values[3].is_given ? values[3].number : DEFAULT_WAIT_MS;
	if (await_event(values[0].number, values[1].number, values[2].text, timeout_ms))
		return EXIT_SUCCESS;
	print_error("no %s came within %ld ms; it needs a subscriber with an endpoint, and "
	            "registerOnEvent",
	            wbEventName(values[0].number, values[1].number), timeout_ms);
	return EXIT_CALL_FAILED;
}

static int
run_sleep(char **words)
{
	struct value values[MAX_PARAMETERS];

	if (!parse_arguments("milliseconds", words, values))
		return EXIT_WRONG_USAGE;
	if (values[0].number < 0 || values[0].number > INT_MAX) {
		print_error("milliseconds must be from 0 to %d", INT_MAX);
		return EXIT_WRONG_USAGE;
	}
	poll(NULL, 0, values[0].number);
	return EXIT_SUCCESS;
}

static int
run_help(const char *name)
{
	const struct command *command = name ? require_command(name) : NULL;

	if (!name)
		print_help();
	else if (command)
		print_command(command);
	return name && !command ? EXIT_WRONG_USAGE : EXIT_SUCCESS;
}

int
run_words(char **words)
{
	if (!words[0])
		return EXIT_SUCCESS;
	if (words[1] && strcmp(words[1], "=") == 0 && !find_command(words[0]))
		return run_call(words + 2, words[0], NULL);
	if (words[1] && strcmp(words[0], "expect") == 0)
		return run_call(words + 2, NULL, words[1]);
	if (words[1] && strcmp(words[1], "--help") == 0)
		return run_help(words[0]);
	if (strcmp(words[0], "wait") == 0)
		return run_wait(words + 1);
	if (strcmp(words[0], "sleep") == 0)
		return run_sleep(words + 1);
	if (strcmp(words[0], "help") == 0)
		return run_help(words[1]);
	return run_call(words, NULL, NULL);
}

static bool
split_read_line(char *line, size_t length, char **words)
{
	if (strlen(line) != length)
		return print_error("this is not UTF-8 text; save the script as that");
	return split_line(line + (strncmp(line, BYTE_ORDER_MARK, 3) == 0 ? 3 : 0), words);
}

int
run_lines(FILE *input, const char *name, bool has_prompt)
{
	char *line = NULL, *words[MAX_WORDS + 1];
	int status = EXIT_SUCCESS;
	size_t size = 0;

	source = has_prompt ? NULL : name;
	for (line_number = 1; has_prompt || status == EXIT_SUCCESS; line_number++) {
		ssize_t length;

		if (has_prompt)
			fputs("mullion> ", stdout);
		fflush(stdout);
		if ((length = getline(&line, &size, input)) < 0)
			break;
		if (!split_read_line(line, length, words))
			status = EXIT_WRONG_USAGE;
		else if (words[0] &&
		         (strcmp(words[0], "quit") == 0 || strcmp(words[0], "exit") == 0))
			break;
		else
			status = run_words(words);
	}
	if (ferror(input)) {
		print_error("cannot read it: %s", strerror(errno));
		status = EXIT_WRONG_USAGE;
	}
	free(line);
	return has_prompt ? EXIT_SUCCESS : status;
}
