/* A one-shot timer in the main context of the thread that starts it. A zeroed one is stopped. */
#pragma once

#include <glib.h>

struct timer {
	/* NULL unless it is running. */
	GSource *source;
	void (*callback)(void *user_data);
	void *user_data;
};

/* Restarts the timer if it is running. */
void timer_start(struct timer *timer, guint milliseconds, void (*callback)(void *),
                 void *user_data);
void timer_stop(struct timer *timer);
