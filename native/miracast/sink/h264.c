#include "h264.h"

#include <string.h>

#define SLICE 1
#define KEY_SLICE 5
#define START_CODE "\0\0\1"
#define START_CODE_LENGTH 3

bool
h264_starts_frame(const uint8_t *bytes, size_t length)
{
	const uint8_t *end = bytes + length, *at = bytes;

	if (length < 2 || bytes[0] != 0 || bytes[1] != 0)
		return false;
	while ((at = memmem(at, end - at, START_CODE, START_CODE_LENGTH))) {
		at += START_CODE_LENGTH;
		if (end - at < 2)
			break;
		/* A slice starts with its first macroblock's number, in which a single 1 bit is 0.
		 */
		if ((at[0] & 0x1f) == SLICE || (at[0] & 0x1f) == KEY_SLICE)
			return at[1] & 0x80;
	}
	return false;
}
