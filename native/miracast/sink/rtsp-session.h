/* The sink's side of a Wi-Fi Display session in RTSP. It has no socket and no timer. */
#pragma once

#include <stdbool.h>

#include "parameters.h"

/* No handler may free the session. */
struct rtsp_session_handlers {
	void (*send)(void *user_data, const char *bytes, size_t length);
	/* The source has sent a message, and must send another within this time. */
	void (*alive)(void *user_data, guint timeout_s);
	/* The source has agreed to play, at the start or after a pause. */
	void (*playing)(void *user_data);
	/* The cause is NULL after a teardown. Nothing follows. */
	void (*ended)(void *user_data, const char *cause);
};

struct rtsp_session *rtsp_session_new(const struct offer *offer,
                                      const struct rtsp_session_handlers *handlers,
                                      void *user_data);
void rtsp_session_feed(struct rtsp_session *session, const char *bytes, size_t length);
void rtsp_session_request_key_frame(struct rtsp_session *session);
void rtsp_session_tear_down(struct rtsp_session *session);
bool rtsp_session_is_tearing_down(const struct rtsp_session *session);
void rtsp_session_free(struct rtsp_session *session);
