/* The supervisor's decisions, as pure functions. `failures` counts the browsers in a row. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* How much of a wait counts against the browser and Weston. */
int64_t rules_counted_ms(int64_t elapsed_ms, int64_t asked_ms);

int rules_back_off_ms(int failures);
/* Whether a Weston that seems well is restarted too. */
bool rules_suspects_weston(int failures);
/* Whether the hardware watchdog is fed. */
bool rules_can_mend(int failures, int failed_weston_starts);

/* These two hold only until a browser has been ready. */
bool rules_is_lasting_error(int status);
bool rules_gives_up(int failures);

struct silence {
	/* Since the last sign of life. */
	int64_t ms;
	/* It has not yet had a part in a heartbeat. */
	bool is_starting;
};

struct timeouts {
	int64_t start_ms, hang_ms, heartbeat_ms;
};

enum stuck {
	STUCK_NOTHING,
	STUCK_BROWSER,
	STUCK_WESTON,
};

int64_t rules_allowed_silence_ms(const struct timeouts *timeouts, bool is_starting);
enum stuck rules_find_stuck(const struct timeouts *timeouts, struct silence browser,
                            struct silence weston);
