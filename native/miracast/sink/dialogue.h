/* The sink's side of a Wi-Fi Display session in RTSP. It knows no socket and no clock. */
#pragma once

#include <stdbool.h>

#include "parameters.h"

/* None of them may free the dialogue. */
struct dialogue_handlers {
	void (*send)(void *owner, const char *bytes, size_t length);
	/* The source has sent a message, and must send another within this time. */
	void (*alive)(void *owner, guint timeout_s);
	/* The source has agreed to play, at the start or after a pause. */
	void (*playing)(void *owner);
	/* The cause is NULL after a teardown. Nothing follows. */
	void (*ended)(void *owner, const char *cause);
};

struct dialogue *dialogue_new(const struct offer *offer, const struct dialogue_handlers *handlers,
                              void *owner);
void dialogue_feed(struct dialogue *dialogue, const char *bytes, size_t length);
void dialogue_request_key_frame(struct dialogue *dialogue);
void dialogue_tear_down(struct dialogue *dialogue);
bool dialogue_is_tearing_down(const struct dialogue *dialogue);
void dialogue_free(struct dialogue *dialogue);
