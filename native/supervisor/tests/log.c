/*
 * Usage: test-log ROOT
 * The log with ROOT/bin/log-levels.txt, in fake time, fed with lines as Weston and Chromium print.
 */
#include <unistd.h>

#include "check.h"
#include "log/log.h"
#include "log/output.h"
#include "loop.h"

#define CHROMIUM "[71:0101/120000.000000:ERROR:"
#define JSON_START                                                                                 \
	"{\"time\":\"2030-01-01T00:00:00.000Z\",\"level\":\"info\",\"source\":\"mullion\","

static int pipes[2], record_count;
static int64_t now;
static bool is_blocked;
static char last[RECORD_SIZE];

void
loop_watch(int fd, void (*on_readable)(void *data), void *data)
{
}

int64_t
loop_now(void)
{
	return now;
}

bool
loop_is_due(int64_t time)
{
	return time <= now;
}

bool
output_write(const char *record)
{
	if (is_blocked)
		return false;
	record_count++;
	CHECK(strchr(record, '\n') == record + strlen(record) - 1);
	snprintf(last, sizeof last, "%.*s", (int)strlen(record) - 1, record);
	return true;
}

void
output_open_file(void)
{
}

void
output_finish(void)
{
}

/* Gives the last record that the line has made, or an empty one. */
static const char *
feed(enum source source, const char *line)
{
	*last = '\0';
	CHECK(write(pipes[source], line, strlen(line)) == (ssize_t)strlen(line));
	log_drain(source);
	return last;
}

static int
count_passed(const char *line, int lines)
{
	record_count = 0;
	while (lines--)
		feed(SOURCE_CHROMIUM, line);
	return record_count;
}

static const char *
after_a_minute(void)
{
	*last = '\0';
	now += 60000;
	log_advance();
	return last;
}

static void
test_debug_lines_wait_for_the_level(void)
{
	CHECK_TEXT(feed(SOURCE_WESTON, "one\n\ntwo\n"), "");
	log_configure(false, LEVEL_DEBUG);
	CHECK(record_count == 2);
	CHECK_TEXT(last, "weston: debug: two");
}

static void
test_levels(void)
{
	static const char *const cases[][3] = {
		{ "weston", "debug", "[12:00:00.000] Loading module" },
		{ "weston", "debug",
		  "[12:00:00.000] libwayland: unable to lock lockfile /run/a.lock" },
		{ "weston", "debug", "               GL_KHR_no_error GL_KHR_debug" },
		{ "weston", "error", "[12:00:00.000] fatal: no compositor backend" },
		{ "weston", "error", "[12:00:00.000] Failed to load module" },
		{ "weston", "debug", "mullion: info: only the main process has records" },
		{ "chromium", "debug", CHROMIUM "bus.cc(407)] Failed to connect to the bus" },
		{ "chromium", "debug", "(electron:71): Gtk-WARNING **: no theme" },
		{ "chromium", "debug",
		  CHROMIUM "ffmpeg_common.cc(1)] Unsupported pixel format: -1" },
		{ "chromium", "warning",
		  CHROMIUM "ffmpeg_common.cc(1)] Unsupported pixel format: -12" },
		{ "chromium", "warning", "a line that only mentions bus.cc, * and %s" },
		{ "chromium", "warning", "/usr/lib/mullion: No such file" },
	};
	char record[256];

	for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
		enum source source = *cases[i][0] == 'w' ? SOURCE_WESTON : SOURCE_CHROMIUM;

		snprintf(record, sizeof record, "%s: %s: %s", cases[i][0], cases[i][1],
		         cases[i][2]);
		log_configure(false, LEVEL_INFO);
		CHECK_TEXT(feed(source, cases[i][2]), *cases[i][1] == 'd' ? "" : record);
		log_configure(false, LEVEL_DEBUG);
		CHECK_TEXT(feed(source, cases[i][2]), record);
	}
	CHECK_TEXT(feed(SOURCE_WESTON, "at https://me:secret@tv.test/a?token now"),
	           "weston: debug: at https://tv.test now");
}

static void
test_long_lines(void)
{
	static char line[40000];

	memset(line, 'x', sizeof line - 1);
	record_count = 0;
	CHECK(strlen(feed(SOURCE_CHROMIUM, line)) == strlen("chromium: warning: ") + 2000);
	CHECK(record_count == 1);
	/* The main process's longest: 2000 characters, each of them escaped. */
	memcpy(line, "mullion: debug: ", 16);
	line[16 + 6 * 2000] = '\0';
	CHECK_TEXT(feed(SOURCE_CHROMIUM, line), line);
}

static void
test_json(void)
{
	static const char *const broken[] = {
		JSON_START "\"message\":\"cut off",
		JSON_START "\"message\":\"a\"}more",
		JSON_START "\"message\":\"\\u12\"}",
		JSON_START "\"message\":\"\xff\"}",
		"text, then " JSON_START "\"message\":\"a\"}",
	};
	const char *whole = JSON_START "\"message\":\"é \\\"a\\\\u000a\\ud83d\"}";

	log_configure(true, LEVEL_INFO);
	CHECK_TEXT(feed(SOURCE_CHROMIUM, whole), whole);
	for (size_t i = 0; i < sizeof broken / sizeof *broken; i++)
		CHECK(strstr(feed(SOURCE_CHROMIUM, broken[i]), "\"source\":\"chromium\"") != NULL);
	/* A new browser logs text until it has read the configuration. */
	CHECK_TEXT(strchr(feed(SOURCE_CHROMIUM, "mullion: error: a \"key\""), ','),
	           ",\"level\":\"error\",\"source\":\"mullion\",\"message\":\"a \\\"key\\\"\"}");
}

static void
test_floods(void)
{
	log_configure(false, LEVEL_INFO);
	after_a_minute();
	CHECK(count_passed(CHROMIUM "gpu.cc(1)] Lost", 600) == 200);
	CHECK(count_passed("mullion: info: Opened", 600) == 600);
	CHECK(count_passed("mullion: error: Failed", 1) == 1);
	CHECK_TEXT(after_a_minute(), "chromium: warning: 400 lines dropped");
	CHECK(count_passed("mullion: error: Failed", 600) == 200);
	CHECK_TEXT(after_a_minute(), "mullion: warning: 400 lines dropped");

	log_configure(false, LEVEL_DEBUG);
	CHECK(count_passed("mullion: error: Failed", 600) == 600);
	CHECK(count_passed(CHROMIUM "bus.cc(1)] Noise", 1500) == 1000);
	CHECK(count_passed(CHROMIUM "gpu.cc(1)] Lost", 1) == 1);
	CHECK_TEXT(after_a_minute(), "chromium: warning: 500 lines dropped");
	CHECK_TEXT(after_a_minute(), "");
}

static void
test_blocked_reader(void)
{
	is_blocked = true;
	count_passed("mullion: debug: A call", 7);
	after_a_minute();
	is_blocked = false;
	CHECK_TEXT(after_a_minute(), "mullion: warning: 7 lines dropped");
}

int
main(int argc, char **argv)
{
	CHECK(argc == 2);
	log_begin(argv[1], false);
	/* The table has no wrong line. */
	CHECK_TEXT(last, "");
	pipes[SOURCE_WESTON] = log_open_pipe(SOURCE_WESTON, NULL);
	pipes[SOURCE_CHROMIUM] = log_open_pipe(SOURCE_CHROMIUM, NULL);
	test_debug_lines_wait_for_the_level();
	test_levels();
	test_long_lines();
	test_json();
	test_floods();
	test_blocked_reader();
	return 0;
}
