/* The lines that a mixer reads: `volume 0` to `volume 100`, `mute 0`, `mute 1` and `output NAME`.
 */
#pragma once

#include <stdbool.h>

#define MAX_NAME_BYTES 255

struct command {
	enum {
		COMMAND_VOLUME,
		COMMAND_MUTE,
		COMMAND_OUTPUT
	} kind;
	int number;
	/* Points into the line. */
	const char *name;
};

bool command_parse(struct command *command, const char *line);

/* Whether a line can carry the name as it is. */
bool is_output_name(const char *name);
