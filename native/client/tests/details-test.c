#include "harness.h"

static const char details[] =
        "{ \"id\": 7, \"trap\": \"\\\"}, \\\"url\\\": 1\", \"url\" : \"a\\/b\\n\\\\\","
        "\"box\": {\"x\": -3, \"at\": [1.5, {\"on\": true}, \"]\"]}, \"n\\u00e9\": false, "
        "\"none\": null,"
        "\"text\": \"\\u00e9\\u20ac\\ud83d\\ude00 é \\ud83d\\u0000\", \"huge\": "
        "99999999999999999999 }";

static bool
has_text(const char *json, const char *path, const char *expected)
{
	char *text = wbDetailString(json, path);
	bool matches = text && expected ? strcmp(text, expected) == 0 : text == expected;

	free(text);
	return matches;
}

TEST(details_are_read_by_path)
{
	long whole = 0;
	double real = 0;
	bool boolean = false;

	CHECK(has_text(details, "url", "a/b\n\\"));
	CHECK(has_text(details, "text", "é€😀 é \uFFFD\uFFFD"));
	CHECK(has_text(details, "id", "7"));
	CHECK(has_text(details, "box.at.1", "{\"on\": true}"));
	CHECK(has_text(details, "box.at.2", "]"));
	CHECK(has_text("\"whole\"", "", "whole"));
	CHECK(wbDetailLong(details, "box.x", &whole) && whole == -3);
	CHECK(wbDetailDouble(details, "box.at.0", &real) && real == 1.5);
	CHECK(wbDetailBool(details, "box.at.1.on", &boolean) && boolean);
	CHECK(wbDetailBool(details, "né", &boolean) && !boolean);
}

TEST(details_that_are_not_there_store_nothing)
{
	static const char *const paths[] = {
		"x", "ur", "none", "box.at.3", "box.at.x", "id.0", NULL
	};
	long whole = 5;
	double real = 5;
	bool boolean = true;

	for (size_t i = 0; i < sizeof paths / sizeof *paths; i++)
		CHECK(has_text(details, paths[i], NULL));
	CHECK(has_text(NULL, "id", NULL));
	CHECK(!wbDetailLong(details, "url", &whole) && !wbDetailLong(details, "huge", &whole));
	CHECK(!wbDetailLong(details, "box.at.0", &whole) && !wbDetailLong(details, "id", NULL));
	CHECK(!wbDetailDouble(details, "none", &real) && !wbDetailBool(details, "id", &boolean));
	CHECK(whole == 5 && real == 5 && boolean);
}

/* Each copy is just as long as its text, so AddressSanitizer sees any read past the end. */
TEST(details_that_are_cut_or_garbled_are_safe)
{
	static const char *const paths[] = { "", "url", "text", "box.at.1.on", "box.at.2", "huge" };
	static const char junk[] = "\"\\{}[],:u0";
	unsigned seed = 1, found = 0;

	for (int round = 0; round < 20000; round++) {
		char *copy = strndup(details,
		                     round % 2 ? rand_r(&seed) % sizeof details : sizeof details);
		double real;

		for (int i = round % 4; i > 0 && *copy; i--)
			copy[rand_r(&seed) % strlen(copy)] = junk[rand_r(&seed) % strlen(junk)];
		for (size_t i = 0; i < sizeof paths / sizeof *paths; i++)
			found += !has_text(copy, paths[i], NULL) +
			         wbDetailDouble(copy, paths[i], &real);
		free(copy);
	}
	CHECK(found > 0);
}
