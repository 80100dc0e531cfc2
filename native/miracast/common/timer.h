/* A one-shot timer on the main loop. A zeroed one is stopped. */
#pragma once

#include <glib.h>

struct timer {
	guint id;
	void (*ring)(void *owner);
	void *owner;
};

/* Starting one that runs starts it anew. */
void timer_start(struct timer *timer, guint milliseconds, void (*ring)(void *), void *owner);
void timer_stop(struct timer *timer);
