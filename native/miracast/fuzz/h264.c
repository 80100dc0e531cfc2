#include "h264.h"

int
LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
	h264_starts_frame(bytes, length);
	return 0;
}
