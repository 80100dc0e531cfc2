/* PINs, and the lock that wrong ones close. */
#pragma once

#include <glib.h>

#define PIN_SIZE sizeof "12345670"

/* It outlives the sink's connection, so that restarting the sink does not open it. */
struct lock {
	guint failures;
	gint64 opens_at_us;
};

void pin_make(char pin[PIN_SIZE]);

/* From the third failure in a row it closes, each time for twice as long. */
void lock_note_failure(struct lock *lock, guint first_ms);
/* 0 if it is open. */
guint lock_remaining_ms(const struct lock *lock);
