/*
 * What the main process tells the supervisor, a packet each:
 *
 *   log text|json LEVEL
 *   ready HEARTBEAT_MS HANG_MS WATCHDOG_DEVICE    The device may be empty.
 *   heartbeat                                     Weston has just answered the main process.
 *   stable                                        It has run for recovery.stable_ms.
 *   restart browser|weston CAUSE
 */
#pragma once

#include "log/record.h"

#define MAX_MESSAGE_LENGTH 8192

struct message {
	enum {
		MESSAGE_LOG,
		MESSAGE_READY,
		MESSAGE_HEARTBEAT,
		MESSAGE_STABLE,
		MESSAGE_RESTART,
	} kind;
	bool is_json, is_weston;
	enum level level;
	int64_t heartbeat_ms, hang_ms;
	/* The device or the cause. It points into the packet. */
	const char *text;
};

bool message_parse(struct message *message, const char *packet);
