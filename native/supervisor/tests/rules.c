/* The supervisor's decisions, and its parsers. */
#include "rules.h"
#include "check.h"
#include "log/levels.h"
#include "log/limiter.h"
#include "log/text.h"
#include "processes/message.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define BAD "\xef\xbf\xbd"

static void
test_back_off(void)
{
	static const int waits_ms[] = { 0, 0, 0, 1000, 1000, 1000, 1000, 1000, 5000, 5000, 5000 };

	for (int failures = 1; failures <= (int)COUNT(waits_ms); failures++) {
		CHECK(rules_back_off_ms(failures) == waits_ms[failures - 1]);
		CHECK(rules_suspects_weston(failures) == (failures >= 4));
		CHECK(rules_gives_up(failures) == (failures >= 9));
		CHECK(rules_can_mend(failures, 0) == (failures <= 10));
	}
	CHECK(rules_can_mend(1, 9) && !rules_can_mend(1, 10));
	CHECK(rules_is_lasting_error(2) && rules_is_lasting_error(127));
	CHECK(!rules_is_lasting_error(0) && !rules_is_lasting_error(137));
}

static void
test_hangs(void)
{
	static const struct timeouts timeouts = { 120000, 20000, 1500 };
	static const struct {
		struct silence browser, weston;
		enum stuck stuck;
	} cases[] = {
		{ { 21499, false }, { 21499, false }, STUCK_NOTHING },
		{ { 21500, false }, { 21500, false }, STUCK_WESTON },
		{ { 21500, false }, { 3000, false }, STUCK_BROWSER },
		/* A slow start. */
		{ { 119999, true }, { 119999, true }, STUCK_NOTHING },
		{ { 120000, true }, { 3000, true }, STUCK_BROWSER },
		{ { 120000, true }, { 60000, true }, STUCK_WESTON },
		/* A Weston that has served the last browser hangs while the next starts. */
		{ { 5000, true }, { 21500, false }, STUCK_WESTON },
	};

	for (size_t i = 0; i < COUNT(cases); i++)
		CHECK(rules_find_stuck(&timeouts, cases[i].browser, cases[i].weston) ==
		      cases[i].stuck);
	CHECK(rules_counted_ms(700, 3000) == 700);
	CHECK(rules_counted_ms(3002, 3000) == 3002);
	CHECK(rules_counted_ms(3600000, 3000) == 3000);
}

static void
test_limiter(void)
{
	struct limiter limiter = { 200, 5, 0 };
	int passed = 0;

	for (int line = 0; line <= 600 * 60; line++)
		passed += limiter_allows(&limiter, line * 1000 / 600);
	CHECK(passed == 200 + 5 * 60);
	/* A long rest earns one burst, and no more. */
	for (passed = 0; limiter_allows(&limiter, 86400000);)
		passed++;
	CHECK(passed == 200);
}

static void
test_messages(void)
{
	static const char *const wrong[] = {
		"",
		"heartbeat ",
		"stables",
		"log json",
		"log xml debug",
		"log text debugs",
		"ready 500",
		"ready 0 2000",
		"ready -500 2000",
		"ready 500 2000ms",
		"ready 500 99999999999999999999999",
		"restart browser",
		"restart page It hung",
	};
	struct message got;

	for (size_t i = 0; i < COUNT(wrong); i++)
		check(!message_parse(&got, wrong[i]), __LINE__, "a refusal", wrong[i]);
	CHECK(message_parse(&got, "heartbeat") && got.kind == MESSAGE_HEARTBEAT);
	CHECK(message_parse(&got, "stable") && got.kind == MESSAGE_STABLE);
	CHECK(message_parse(&got, "log json info") && got.kind == MESSAGE_LOG);
	CHECK(got.is_json && got.level == LEVEL_INFO);
	CHECK(message_parse(&got, "ready 500 86400000 ") && got.kind == MESSAGE_READY);
	CHECK(got.heartbeat_ms == 500 && got.hang_ms == 86400000 && !*got.text);
	CHECK(message_parse(&got, "ready 500 2000 /dev/a dog"));
	CHECK_TEXT(got.text, "/dev/a dog");
	CHECK(message_parse(&got, "restart weston No frame") && got.kind == MESSAGE_RESTART);
	CHECK(got.is_weston);
	CHECK_TEXT(got.text, "No frame");
	CHECK(message_parse(&got, "restart browser weston") && !got.is_weston);
}

static void
test_level_table(void)
{
	char table[] =
	        "# A comment\n\nweston error a  b*\nweston loud c\nweston debug\nmesa info *\n"
	        "chromium\tdebug\t[[]*";
	struct levels levels;

	CHECK(levels_parse(&levels, table) == 4 && levels.count == 2);
	CHECK(levels_find(&levels, "weston", "a  b/c") == LEVEL_ERROR);
	CHECK(levels_find(&levels, "chromium", "a  b") == LEVEL_WARNING);
	CHECK(levels_find(&levels, "chromium", "[1]") == LEVEL_DEBUG);
}

static void
test_text(void)
{
	static const char *const cleaned[][2] = {
		{ "a\tb\x1b[2J\r\x7f\xc2\x9b", "a\tb[2J" },
		{ "é€📺", "é€📺" },
		{ "\xff\xc0\xaf", BAD BAD BAD },
		{ "\xed\xa0\x80", BAD BAD BAD },
		{ "\xf4\x90\x80\x80", BAD BAD BAD BAD },
		{ "a\xe2\x82", "a" BAD BAD },
		{ "1234567890123€", "1234567890123" },
	};
	char out[16],
	        urls[] = "at https://me:p@ss@tv.test:8443/a@b?c, ws://b.test#d and file:///e ://";

	for (size_t i = 0; i < COUNT(cleaned); i++) {
		text_clean(out, sizeof out, cleaned[i][0]);
		CHECK_TEXT(out, cleaned[i][1]);
	}
	text_quote(out, "\"\\\té");
	CHECK_TEXT(out, "\"\\\"\\\\\\té\"");
	text_cut_urls(urls);
	CHECK_TEXT(urls, "at https://tv.test:8443 ws://b.test and file:// ://");
}

int
main(void)
{
	test_back_off();
	test_hangs();
	test_limiter();
	test_messages();
	test_level_table();
	test_text();
	return 0;
}
