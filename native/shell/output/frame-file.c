#include "output/frame-file.h"

#include <errno.h>

#include "util.h"

#define ROWS_PER_WRITE 16

/* The strides locate the upright picture's pixels in the unrotated frame. */
struct strides {
	long first, across, down;
};

static struct strides
get_upright_strides(const struct raw_frame *frame)
{
	long width = frame->size.width, last_row = width * (frame->size.height - 1);
	long top = frame->order.is_bottom_up ? last_row : 0, bottom = last_row - top;
	long down = frame->order.is_bottom_up ? -width : width;
	const struct strides by_rotation[] = {
		{ top, 1, down },
		{ top + width - 1, down, -1 },
		{ bottom + width - 1, -1, -down },
		{ bottom, -down, 1 },
	};

	return by_rotation[frame->quarter_turns];
}

int
frame_file_write(FILE *file, const struct raw_frame *frame)
{
	bool is_sideways = frame->quarter_turns % 2;
	long width = is_sideways ? frame->size.height : frame->size.width;
	long height = is_sideways ? frame->size.width : frame->size.height;
	uint32_t header[] = { width, height, frame->number };
	struct strides strides = get_upright_strides(frame);
	struct pixel_order order = frame->order;
	uint32_t *rows = allocate(ROWS_PER_WRITE * width * sizeof *rows);
	bool is_written = fwrite(header, sizeof header, 1, file) == 1;
	int failure;

	for (long y = 0; is_written && y < height; y++) {
		const uint32_t *from = frame->pixels + strides.first + y * strides.down;
		size_t filled = y % ROWS_PER_WRITE * width;

		for (long x = 0; x < width; x++)
			rows[filled++] = compat_pixel_to_rgba(from[x * strides.across], order);
		if ((y + 1) % ROWS_PER_WRITE == 0 || y + 1 == height)
			is_written = fwrite(rows, sizeof *rows, filled, file) == filled;
	}
	failure = is_written && fflush(file) == 0 ? 0 : errno;
	free(rows);
	return failure;
}
