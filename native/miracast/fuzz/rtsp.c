/* Plays the input to the whole dialogue, in pieces whose size its first byte gives. */
#include <stdint.h>

#include "dialogue.h"
#include "rtsp-message.h"

/* Whatever the source said, the sink sends exactly one sound message. */
static void
check_sent(void *owner, const char *bytes, size_t length)
{
	struct rtsp_message message;
	const char *problem;

	g_assert(!*(bool *)owner);
	g_assert(rtsp_message_read(bytes, length, &message, &problem) == (gssize)length);
}

static void
check_timeout(void *owner, guint timeout_s)
{
	g_assert(timeout_s >= 1 && timeout_s <= 3600);
}

static void
check_not_ended(void *owner)
{
	g_assert(!*(bool *)owner);
}

static void
note_ended(void *owner, const char *cause)
{
	check_not_ended(owner);
	*(bool *)owner = true;
}

int
LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
	static const struct dialogue_handlers handlers = {
		check_sent,
		check_timeout,
		check_not_ended,
		note_ended,
	};
	static const struct offer offer = { "A long-ish name, télé", "video", "audio", 19000 };
	bool has_ended = false;
	struct dialogue *dialogue = dialogue_new(&offer, &handlers, &has_ended);

	for (size_t at = 1, step; at < length; at += step) {
		step = MIN(1 + bytes[0] * (size_t)bytes[0], length - at);
		dialogue_feed(dialogue, (const char *)bytes + at, step);
	}
	dialogue_request_key_frame(dialogue);
	dialogue_tear_down(dialogue);
	dialogue_free(dialogue);
	return 0;
}
