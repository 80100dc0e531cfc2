/* One source's pairing, and the group that comes of it. */
#pragma once

#include "lines.h"
#include "pin.h"
#include "supplicant.h"
#include "wishes.h"

struct pairing_context {
	const struct places *places;
	const struct wishes *wishes;
	struct supplicant *supplicant;
	struct lines *sink;
	struct lock *lock;
	/* The radio may stop listening. */
	void (*formed)(void *owner);
	/* The sink has been told why. Frees the pairing. */
	void (*ended)(void *owner);
	void *owner;
};

/* NULL unless the event is a request that the sink takes. It must then be handled as any other. */
struct pairing *pairing_new(const struct pairing_context *context, const struct event *event);
void pairing_handle_event(struct pairing *pairing, const struct event *event);
/* Leaves no group and no permission to form one. */
void pairing_free(struct pairing *pairing);

/* Removes the group of a link that was killed. */
void pairing_remove_leftover(const struct pairing_context *context);
