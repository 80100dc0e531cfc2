/* What a sink that has been taken over could send to the link. */
#include <stdint.h>
#include <string.h>
#include <unistd.h>

#include "lines.h"
#include "options.h"

static void
handle_line(void *user_data, char **words)
{
	struct options options;

	g_assert(g_strv_length(words) == LINES_MAX_WORDS);
	if (options_read(&options, words))
		g_assert(!strchr(options.name, '\n') && options.go_intent <= 15);
}

static void
handle_ended(void *user_data)
{
	g_clear_pointer((struct lines **)user_data, lines_close);
}

int
LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
	static const struct lines_handlers handlers = { handle_line, handle_ended };
	struct lines *lines;
	int ends[2];

	g_assert(pipe(ends) == 0 && write(ends[1], bytes, length) == (ssize_t)length);
	close(ends[1]);
	lines = lines_open(ends[0], -1, &handlers, &lines);
	while (lines)
		g_main_context_iteration(NULL, TRUE);
	close(ends[0]);
	return 0;
}
