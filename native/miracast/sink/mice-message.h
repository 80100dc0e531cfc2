/* The messages of MS-MICE, by which a source on the LAN asks the sink to connect to it. */
#pragma once

#include <glib.h>

#define MICE_MAX_MESSAGE_BYTES 1024
#define MICE_SOURCE_READY 1
#define MICE_STOP_PROJECTION 2

struct mice_message {
	guint8 command;
	/* In UTF-8, and clean. */
	char name[129];
	/* 0 if the message has none. */
	guint16 rtsp_port;
	guint8 source_id[16];
};

/* Gives the length of the first message: 0 if it is not whole yet, -1 if it is bad. */
gssize mice_message_read(const guint8 *bytes, size_t length, struct mice_message *message);

GByteArray *mice_message_write_stop(const char *name, const guint8 source_id[16]);
