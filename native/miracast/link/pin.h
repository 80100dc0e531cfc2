/* PINs, and the lockout after wrong ones. */
#pragma once

#include <glib.h>

#define PIN_SIZE sizeof "12345670"

/* The lockout outlives the sink's connection, so that restarting the sink does not end it. */
struct lockout {
	guint failures;
	gint64 ends_at_us;
};

void pin_make(char pin[PIN_SIZE]);

/* From the third failure in a row, each starts a lockout twice as long as the last. */
void lockout_record_failure(struct lockout *lockout, guint first_ms);
/* 0 if there is no lockout. */
guint lockout_remaining_ms(const struct lockout *lockout);
