/*
 * Reads RTSP messages. GStreamer's reader sets no bound on the number of headers, and needs a
 * socket, which keeps a fuzzer out.
 */
#pragma once

#include <glib.h>

#define RTSP_MAX_HEAD_BYTES 8192
#define RTSP_MAX_BODY_BYTES 16384

struct rtsp_message {
	/* Empty in a reply. */
	char method[32];
	/* 0 in a request. */
	guint status;
	guint sequence;
	char session[128];
	/* 0 unless the Session header has one. */
	guint timeout_s;
	char body[RTSP_MAX_BODY_BYTES + 1];
};

/* Gives the length of the first message: 0 if it is not whole yet, -1 with a problem if it is bad.
 */
gssize rtsp_message_read(const char *bytes, size_t length, struct rtsp_message *message,
                         const char **problem);

/* Whether it can stand in a request line or a header without changing their meaning. */
gboolean rtsp_is_token(const char *text);
