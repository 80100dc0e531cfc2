#include "harness.h"

#include <poll.h>
#include <pthread.h>
#include <stdarg.h>

struct test {
	const char *name;
	void (*run)(void);
};

static struct test tests[64];
static size_t test_count;

static pthread_mutex_t notes_lock = PTHREAD_MUTEX_INITIALIZER;
static char notes[4096];

void
add_test(const char *name, void (*run)(void))
{
	tests[test_count++] = (struct test){ name, run };
}

void
fail(const char *file, int line, const char *what)
{
	fprintf(stderr, "%s:%d: failed: %s\nlast message: %s\n", file, line, what, wbLastError());
	_Exit(1);
}

void
yield_briefly(void)
{
	poll(NULL, 0, 1);
}

void
note(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	pthread_mutex_lock(&notes_lock);
	vsnprintf(notes + strlen(notes), sizeof notes - strlen(notes), format, arguments);
	pthread_mutex_unlock(&notes_lock);
	va_end(arguments);
}

bool
await_notes(const char *expected)
{
	bool matches;

	pthread_mutex_lock(&notes_lock);
	while (strlen(notes) < strlen(expected) && strncmp(notes, expected, strlen(notes)) == 0) {
		pthread_mutex_unlock(&notes_lock);
		yield_briefly();
		pthread_mutex_lock(&notes_lock);
	}
	if (!(matches = strcmp(notes, expected) == 0))
		fprintf(stderr, "noted: %s\n", notes);
	notes[0] = '\0';
	pthread_mutex_unlock(&notes_lock);
	return matches;
}

void
ask_runner(const char *request)
{
	puts(request);
	fflush(stdout);
	CHECK(getchar() == '\n');
}

int
main(int argc, char **argv)
{
	for (size_t i = 0; i < test_count; i++) {
		if (argc == 1) {
			puts(tests[i].name);
		} else if (strcmp(argv[1], tests[i].name) == 0) {
			tests[i].run();
			return 0;
		}
	}
	return argc != 1;
}
