/* One source's pairing, and the group that comes of it. */
#pragma once

#include "lines.h"
#include "options.h"
#include "pin.h"
#include "supplicant.h"

struct pairing_context {
	const struct config *config;
	const struct options *options;
	struct supplicant *supplicant;
	struct lines *sink;
	struct lockout *lockout;
	/* No refusal is reported before this time. */
	gint64 quiet_until_us;
	/* The radio may stop listening. */
	void (*formed)(void *user_data);
	/* The cause has been sent to the sink. This handler frees the pairing. */
	void (*ended)(void *user_data);
	void *user_data;
};

/*
 * NULL unless the event is a request that the sink takes. It must then be handled as any other. A
 * request for another method is reported to the sink.
 */
struct pairing *pairing_new(struct pairing_context *context, const struct event *event);
void pairing_handle_event(struct pairing *pairing, const struct event *event);
/* The viewer has said yes to this device. Does nothing unless the viewer was asked about it. */
void pairing_accept(struct pairing *pairing, const char *device);
/* Leaves no group and no permission to form one. */
void pairing_free(struct pairing *pairing);

/* Removes the group of a link that was killed. */
void pairing_remove_leftover(const struct pairing_context *context);
