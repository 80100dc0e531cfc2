/* Plays the input to a whole RTSP session, in pieces whose size its first byte gives. */
#include <stdint.h>

#include "rtsp-message.h"
#include "rtsp-session.h"

/* Whatever the source said, the sink sends exactly one sound message. */
static void
check_sent(void *user_data, const char *bytes, size_t length)
{
	struct rtsp_message message;
	const char *problem;

	g_assert(!*(bool *)user_data);
	g_assert(rtsp_message_read(bytes, length, &message, &problem) == (gssize)length);
}

static void
check_timeout(void *user_data, guint timeout_s)
{
	g_assert(timeout_s >= 1 && timeout_s <= 3600);
}

static void
check_not_ended(void *user_data)
{
	g_assert(!*(bool *)user_data);
}

static void
note_ended(void *user_data, const char *cause)
{
	check_not_ended(user_data);
	*(bool *)user_data = true;
}

int
LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
	static const struct rtsp_session_handlers handlers = {
		check_sent,
		check_timeout,
		check_not_ended,
		note_ended,
	};
	static const struct offer offer = { "A long-ish name, télé", "video", "audio", 19000 };
	bool has_ended = false;
	struct rtsp_session *session = rtsp_session_new(&offer, &handlers, &has_ended);

	for (size_t at = 1, step; at < length; at += step) {
		step = MIN(1 + bytes[0] * (size_t)bytes[0], length - at);
		rtsp_session_feed(session, (const char *)bytes + at, step);
	}
	rtsp_session_request_key_frame(session);
	rtsp_session_tear_down(session);
	rtsp_session_free(session);
	return 0;
}
