/* Prints Mullion's events as they come. */
#include <getopt.h>
#include <semaphore.h>
#include <signal.h>
#include <stdlib.h>

#include "tool.h"

struct options {
	const char *url;
	/* A bit for each category; none stands for all. */
	unsigned long categories;
};

static sem_t ending;

static void
print_usage(FILE *stream)
{
	fputs("Usage: testEventClient [-url ENDPOINT] [-category N]...\n"
	      "Prints each event's category, id, name and data as it comes, until Ctrl-C.\n\n"
	      "  -url       Where this program listens for events: tcp://HOST:PORT, with HOST "
	      "this\n"
	      "             machine, or ipc://PATH. By default a free port on loopback.\n"
	      "  -category  By default all of",
	      stream);
	for (int category = 0; is_category(category); category++)
		fprintf(stream, " %d (%s)", category, wbCategoryName(category));
	fputs(".\n\nMullion is at $" RPCZDECLAREDCHANNEL ", or else " RPCZDEFAULTCHANNEL
	      ".\n" KEYS_HELP "\n",
	      stream);
}

static void
refuse(const char *problem, const char *word)
{
	if (problem)
		fprintf(stderr, "testEventClient: %s '%s'\n", problem, word);
	print_usage(stderr);
	exit(EXIT_WRONG_USAGE);
}

static struct options
read_options(int argc, char **argv)
{
	static const struct option known[] = {
		{ "url", required_argument, NULL, 'u' },
		{ "category", required_argument, NULL, 'c' },
		{ "help", no_argument, NULL, 'h' },
		{ 0 },
	};
	struct options options = { .url = "tcp://127.0.0.1:0" };
	long long category;

	for (int option; (option = getopt_long_only(argc, argv, "", known, NULL)) != -1;) {
		if (option == 'u') {
			if (!*(options.url = optarg))
				refuse("there is no endpoint", optarg);
		} else if (option == 'c') {
			if (!parse_category(optarg, &category) || !is_category(category))
				refuse("there is no category", optarg);
			options.categories |= 1ul << category;
		} else if (option == 'h') {
			print_usage(stdout);
			exit(EXIT_SUCCESS);
		} else {
			refuse(NULL, NULL);
		}
	}
	if (optind < argc)
		refuse("there is no place for the argument", argv[optind]);
	return options;
}

static void
handle_signal(int number)
{
	sem_post(&ending);
}

static void
handle_event(const struct wbEvent *event, void *user)
{
	if (!print_event(event))
		sem_post(&ending);
}

static enum WBRETURNCODES
follow(unsigned long subscriber, unsigned long categories)
{
	static const int endings[] = { SIGINT, SIGTERM, SIGHUP, SIGPIPE };
	enum WBRETURNCODES code = WB_API_SUCCESS;

	sem_init(&ending, 0, 0);
	for (size_t i = 0; i < sizeof endings / sizeof *endings; i++)
		sigaction(endings[i], &(struct sigaction){ .sa_handler = handle_signal }, NULL);
	for (int category = 0; is_category(category) && !code; category++) {
		if (!categories || categories >> category & 1)
			code = wbRegisterOnEvent(subscriber, category, WB_ALL_EVENTS, handle_event,
			                         NULL);
		else if (category == EV_SYSTEM)
			code = wbRegisterOnEvent(subscriber, category, SYSTEM_EV_EVENTS_DROPPED,
			                         handle_event, NULL);
	}
	if (code)
		return code;
	fprintf(stderr, "Subscribed as %lu. Ctrl-C ends.\n", subscriber);
	while (sem_wait(&ending) < 0)
		continue;
	return code;
}

int
main(int argc, char **argv)
{
	struct options options = read_options(argc, argv);
	unsigned long subscriber = 0;
	enum WBRETURNCODES code;

	wait_briefly_for_mullion();
	code = subscribeToEventService(&subscriber, options.url);
	if (!code)
		code = follow(subscriber, options.categories);
	if (code) {
		fputs("testEventClient: ", stderr);
		print_outcome(stderr, code);
	}
	if (subscriber)
		unsubscribeFromEventService(subscriber);
	return code ? EXIT_CALL_FAILED : EXIT_SUCCESS;
}
