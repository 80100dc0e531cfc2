#include "pin.h"

#include <errno.h>
#include <sys/random.h>

#define ALLOWED_FAILURES 2
#define MAX_DOUBLINGS 4

void
pin_make(char pin[PIN_SIZE])
{
	guint64 random;
	guint sum = 0;

	while (getrandom(&random, sizeof random, 0) != sizeof random) {
		if (errno != EINTR)
			g_error("no random numbers: %s", g_strerror(errno));
	}
	for (int i = 0; i < 7; i++, random /= 10) {
		pin[i] = '0' + random % 10;
		sum += (i % 2 ? 1 : 3) * (random % 10);
	}
	/* WPS's check digit, without which Windows refuses the PIN. */
	pin[7] = '0' + (10 - sum % 10) % 10;
	pin[8] = '\0';
}

void
lockout_record_failure(struct lockout *lockout, guint first_ms)
{
	if (++lockout->failures <= ALLOWED_FAILURES)
		return;
	lockout->ends_at_us = g_get_monotonic_time() +
	                      ((gint64)first_ms * 1000
	                       << MIN(lockout->failures - ALLOWED_FAILURES - 1, MAX_DOUBLINGS));
}

guint
lockout_remaining_ms(const struct lockout *lockout)
{
	return MAX(lockout->ends_at_us - g_get_monotonic_time() + 999, 0) / 1000;
}
