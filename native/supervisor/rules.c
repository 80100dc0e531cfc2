#include "rules.h"

#define QUICK_RESTARTS 3
#define MAX_FIRST_FAILURES 8
#define MAX_MENDABLE_FAILURES 10
#define USUAL_LATENESS_MS 50

/* A wait that ends far too late means that the whole box stood still, as a paused VM does. */
int64_t
rules_counted_ms(int64_t elapsed_ms, int64_t asked_ms)
{
	return elapsed_ms <= asked_ms + USUAL_LATENESS_MS ? elapsed_ms : asked_ms;
}

int
rules_back_off_ms(int failures)
{
	if (failures <= QUICK_RESTARTS)
		return 0;
	return failures <= MAX_FIRST_FAILURES ? 1000 : 5000;
}

/* Other programs keep their windows if Weston stays, but Weston may be the cause. */
bool
rules_suspects_weston(int failures)
{
	return failures > QUICK_RESTARTS;
}

/* By then a new Weston, an empty scene and a temporary profile have all been tried. */
bool
rules_can_mend(int failures, int failed_weston_starts)
{
	return failures + failed_weston_starts <= MAX_MENDABLE_FAILURES;
}

/*
 * A wrong setting or a missing library does not get better. Status 0 is neither of those, nor a
 * clean stop: Electron ends so when it loses Weston.
 */
bool
rules_is_lasting_error(int status)
{
	return status > 0 && status <= 128;
}

bool
rules_gives_up(int failures)
{
	return failures > MAX_FIRST_FAILURES;
}

/* A hang may begin just as the next heartbeat is due. */
int64_t
rules_allowed_silence_ms(const struct timeouts *timeouts, bool is_starting)
{
	return is_starting ? timeouts->start_ms : timeouts->hang_ms + timeouts->heartbeat_ms;
}

enum stuck
rules_find_stuck(const struct timeouts *timeouts, struct silence browser, struct silence weston)
{
	if (weston.ms >= rules_allowed_silence_ms(timeouts, weston.is_starting))
		return STUCK_WESTON;
	if (browser.ms < rules_allowed_silence_ms(timeouts, browser.is_starting))
		return STUCK_NOTHING;
	/* A browser cannot start on a Weston that has hung meanwhile. */
	return weston.ms >= rules_allowed_silence_ms(timeouts, false) ? STUCK_WESTON
	                                                              : STUCK_BROWSER;
}
