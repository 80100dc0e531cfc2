/* A one-shot timer on the main loop. A zeroed one is stopped. */
#pragma once

#include <glib.h>

struct timer {
	guint id;
	void (*callback)(void *user_data);
	void *user_data;
};

/* Restarts the timer if it is running. */
void timer_start(struct timer *timer, guint milliseconds, void (*callback)(void *),
                 void *user_data);
void timer_stop(struct timer *timer);
