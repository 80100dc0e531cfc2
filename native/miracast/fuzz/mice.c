#include <stdint.h>
#include <string.h>

#include "mice-message.h"

int
LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
	struct mice_message message;
	gssize used = mice_message_read(bytes, length, &message);

	g_assert(used <= (gssize)MIN(length, MICE_MAX_MESSAGE_BYTES));
	g_assert(used != 0 || length < MICE_MAX_MESSAGE_BYTES);
	if (used > 0) {
		g_autoptr(GByteArray) stop =
		        mice_message_write_stop(message.name, message.source_id);

		g_assert(g_utf8_validate(message.name, -1, NULL) &&
		         !strpbrk(message.name, "\r\n\033"));
		g_assert(mice_message_read(stop->data, stop->len, &message) == stop->len);
	}
	return 0;
}
