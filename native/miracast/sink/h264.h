#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* False for a piece of a byte stream that goes on with a frame, or has no slice of one. */
bool h264_starts_frame(const uint8_t *bytes, size_t length);
