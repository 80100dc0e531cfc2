/*
 * A libFuzzer target for details.c. The input is a path, a newline and a text. Any text must be
 * safe to read. If Jansson takes it as JSON, both must also agree on the path and on every value.
 */
#include <assert.h>
#include <jansson.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <webBrowserApi.h>

#define JSON_FLAGS (JSON_DECODE_ANY | JSON_REJECT_DUPLICATES)
/* Each check reads the text from its start, so a large document would stall the fuzzer. */
#define MAX_CHECKS 64

/* The expected value is NULL for a path that leads nowhere. */
static void
check_value(const char *text, const char *path, json_t *expected)
{
	char *string = wbDetailString(text, path);
	long integer;
	double real;
	bool boolean;

	if (!expected || json_is_null(expected)) {
		assert(!string);
	} else if (json_is_string(expected)) {
		assert(string && strcmp(string, json_string_value(expected)) == 0);
	} else {
		json_t *again = json_loads(string, JSON_FLAGS, NULL);

		assert(json_equal(again, expected));
		json_decref(again);
	}
	free(string);
	assert(wbDetailLong(text, path, &integer)
	               ? json_is_integer(expected) && integer == json_integer_value(expected)
	               : !json_is_integer(expected));
	assert(wbDetailDouble(text, path, &real)
	               ? json_is_number(expected) && real == json_number_value(expected)
	               : !json_is_number(expected));
	assert(wbDetailBool(text, path, &boolean)
	               ? json_is_boolean(expected) && boolean == json_is_true(expected)
	               : !json_is_boolean(expected));
}

static json_t *
follow(json_t *value, const char *path)
{
	while (value && *path) {
		size_t length = strcspn(path, ".");

		if (length > 0 && strspn(path, "0123456789") == length && json_is_array(value))
			value = json_array_get(value, strtoul(path, NULL, 10));
		else
			value = json_object_getn(value, path, length);
		path += length + (path[length] == '.');
	}
	return value;
}

/* Checks the value and all within it. The path is empty or ends with a dot, and is freed. */
static void
check_tree(const char *text, char *path, json_t *value, int *checks_left)
{
	const char *key;
	json_t *child;
	char *longer;
	size_t index;

	if ((*checks_left)-- > 0) {
		check_value(text, path, value);
		json_array_foreach (value, index, child) {
			if (asprintf(&longer, "%s%zu.", path, index) > 0)
				check_tree(text, longer, child, checks_left);
		}
		json_object_foreach (value, key, child) {
			/* No path can name a key that has a dot. */
			if (!strchr(key, '.') && asprintf(&longer, "%s%s.", path, key) > 0)
				check_tree(text, longer, child, checks_left);
		}
	}
	free(path);
}

int
LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
	/* Each copy is just as long as its text, so AddressSanitizer sees any read past the end. */
	char *input = strndup((const char *)bytes, length);
	size_t split = strcspn(input, "\n");
	char *path = strndup(input, split), *text = strdup(input + split + (input[split] == '\n'));
	json_t *root = json_loads(text, JSON_FLAGS, NULL);

	if (root) {
		check_value(text, path, follow(root, path));
		check_tree(text, strdup(""), root, &(int){ MAX_CHECKS });
	} else {
		free(wbDetailString(text, path));
		wbDetailLong(text, path, &(long){ 0 });
		wbDetailDouble(text, path, &(double){ 0 });
		wbDetailBool(text, path, &(bool){ false });
	}
	json_decref(root);
	free(text);
	free(path);
	free(input);
	return 0;
}
