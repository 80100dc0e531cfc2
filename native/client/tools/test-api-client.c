/* Makes any call of the API through the C library, on a box with no Node. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "script.h"
#include "seen-events.h"
#include "tool.h"

static int
print_usage(void)
{
	puts("Usage: testApiClient CALL [ARGUMENTS...]  makes one call\n"
	     "       testApiClient -f FILE              runs a script, up to its first failure\n"
	     "       testApiClient [-i]                 reads the standard input; -i or a "
	     "terminal\n"
	     "                                          gives a prompt\n\n"
	     "Mullion is at $" RPCZDECLAREDCHANNEL ", or else " RPCZDEFAULTCHANNEL
	     ". The exit status is 1 for a\n"
	     "negative code and 2 for a wrong command.\n" KEYS_HELP "\n");
	print_help();
	return EXIT_SUCCESS;
}

static int
run_file(const char *path)
{
	FILE *file = fopen(path, "r");
	int status;

	if (!file) {
		print_error("cannot read %s: %s", path, strerror(errno));
		return EXIT_WRONG_USAGE;
	}
	status = run_lines(file, path, false);
	fclose(file);
	return status;
}

static int
run(int argc, char **argv)
{
	const char *first = argc > 1 ? argv[1] : NULL;

	if (!first || (argc == 2 && strcmp(first, "-i") == 0))
		return run_lines(stdin, "stdin", first || isatty(STDIN_FILENO));
	if (argc == 3 && strcmp(first, "-f") == 0)
		return run_file(argv[2]);
	if (strcmp(first, "-h") == 0 || strcmp(first, "-help") == 0 || strcmp(first, "--help") == 0)
		return print_usage();
	if (*first != '-')
		return run_words(argv + 1);
	print_error("it takes a call, -f FILE or -i; see --help");
	return EXIT_WRONG_USAGE;
}

int
main(int argc, char **argv)
{
	int status;

	wait_briefly_for_mullion();
	status = run(argc, argv);
	unsubscribe_all();
	return status;
}
