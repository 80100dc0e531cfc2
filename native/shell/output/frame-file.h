/* Writes the file that the protocol's capture request describes. Any thread may call it. */
#pragma once

#include <stdio.h>

#include "compat/compat.h"

struct raw_frame {
	uint32_t *pixels;
	struct pixel_order order;
	struct weston_size size;
	unsigned quarter_turns;
	uint32_t number;
};

/* Returns 0, or an errno. */
int frame_file_write(FILE *file, const struct raw_frame *frame);
