#include "supervisor.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "log/log.h"
#include "log/text.h"
#include "loop.h"
#include "processes/browser.h"
#include "processes/child.h"
#include "processes/weston.h"
#include "restarts.h"
#include "rules.h"
#include "watchdogs/device.h"
#include "watchdogs/systemd.h"

/* The browser writes out what pages have stored. */
#define BROWSER_GRACE_MS 2000
#define WESTON_GRACE_MS 500
#define FAILED_WESTON_GRACE_MS 2000
#define WESTON_RETRY_MS 2000
/* From when Weston closes its socket to when it has ended. */
#define WESTON_EXIT_MS 3000

enum phase {
	/* Electron takes longer to load than Weston to start, so it is started first, and waits. */
	STARTING_WESTON,
	ENDING_FAILED_WESTON,
	CHECKING_VERSION,
	AWAITING_WESTON_RETRY,

	WATCHING,

	ENDING_BROWSER,
	BACKING_OFF,
	ENDING_WESTON,

	STOPPING_BROWSER,
	STOPPING_WESTON,
	STOPPED,
};

static struct options *options;
static enum phase phase;
/* Of the present phase, if that has one. */
static int64_t deadline;
static int exit_status;

/* Until a browser tells them, the last two are the settings' defaults. */
static struct timeouts timeouts = { .start_ms = 120000, .hang_ms = 20000, .heartbeat_ms = 1500 };
static int64_t browser_heard_at, weston_asked_at;
static bool is_browser_starting, is_weston_starting;
static bool has_been_ready, has_weston_served, may_fall_back, is_renderer_fallback;
static int failures, failed_weston_starts;

/* Of the restart that is under way. The cause is empty for a browser that has ended by itself. */
static char cause[CAUSE_SIZE];
static bool restarts_weston;

static void
enter(enum phase next, int64_t timeout_ms)
{
	phase = next;
	deadline = loop_now() + timeout_ms;
}

void
supervisor_stop(int status)
{
	if (phase >= STOPPING_BROWSER)
		return;
	exit_status = status;
	systemd_notify("STOPPING=1\nSTATUS=Stopping");
	child_kill(&adviser);
	child_stop(&browser, BROWSER_GRACE_MS);
	enter(STOPPING_BROWSER, 0);
}

static void
start_weston(void)
{
	weston_start();
	is_weston_starting = true;
	enter(STARTING_WESTON, timeouts.start_ms);
}

static void
greet_browser(void)
{
	browser_greet(weston_display(), failures, is_renderer_fallback);
	browser_heard_at = loop_now();
	is_browser_starting = true;
	enter(WATCHING, 0);
}

static void
await_weston(void)
{
	if (weston_display()) {
		has_weston_served = true;
		failed_weston_starts = 0;
		greet_browser();
	} else if (weston_has_failed_to_start() || loop_is_due(deadline)) {
		if (!weston_has_failed_to_start())
			log_own(LEVEL_ERROR, "Weston has hung as it started.");
		child_stop(&weston, FAILED_WESTON_GRACE_MS);
		enter(ENDING_FAILED_WESTON, 0);
	}
}

static void
handle_failed_weston(const char *advice)
{
	if (has_weston_served) {
		log_own(LEVEL_ERROR, "%s",
		        advice ? advice
		               : "Weston did not start again; --verbose shows its whole log.");
		failed_weston_starts++;
		enter(AWAITING_WESTON_RETRY, WESTON_RETRY_MS);
	} else if (advice) {
		log_own(LEVEL_ERROR, "%s", advice);
		supervisor_stop(1);
	} else if (may_fall_back) {
		log_own(LEVEL_WARNING, "the GPU could not be used; drawing in software");
		options->renderer = "software";
		may_fall_back = false;
		is_renderer_fallback = true;
		start_weston();
	} else {
		log_own(LEVEL_ERROR,
		        "Weston did not start on the %s backend; --verbose shows its whole log",
		        options->backend);
		supervisor_stop(1);
	}
}

/* The browser is killed, not asked: a clean stop would close the scene's windows and subscribers.
 */
static void
begin_restart(const char *why, bool includes_weston)
{
	text_clean(cause, sizeof cause, why);
	restarts_weston = includes_weston;
	child_kill(&browser);
	weston_ask();
	enter(ENDING_BROWSER, WESTON_EXIT_MS);
}

static void
restart_hung_weston(void)
{
	child_kill(&weston);
	begin_restart("Weston has hung", true);
}

static int64_t
weston_hangs_at(void)
{
	return weston_heard_at() + rules_allowed_silence_ms(&timeouts, is_weston_starting);
}

static void
note_heartbeat(void)
{
	browser_heard_at = loop_now();
	is_browser_starting = is_weston_starting = false;
	weston_note_alive();
}

static void
handle_message(const struct message *message)
{
	switch (message->kind) {
	case MESSAGE_LOG:
		log_configure(message->is_json, message->level);
		break;
	case MESSAGE_READY:
		timeouts.heartbeat_ms = message->heartbeat_ms;
		timeouts.hang_ms = message->hang_ms;
		has_been_ready = true;
		if (phase != WATCHING)
			break;
		note_heartbeat();
		systemd_notify("READY=1\nSTATUS=Running");
		device_open(message->text);
		break;
	case MESSAGE_HEARTBEAT:
		note_heartbeat();
		break;
	case MESSAGE_STABLE:
		failures = 0;
		break;
	case MESSAGE_RESTART:
		if (phase == WATCHING)
			begin_restart(message->text, message->is_weston);
		break;
	}
}

/* While heartbeats come, they speak for Weston too, and neither of these times ever comes. */
static void
watch_for_hangs(void)
{
	int64_t now = loop_now(), heard_at = weston_heard_at();
	int64_t ask_after_ms = 2 * timeouts.heartbeat_ms;
	struct silence of_browser = { now - browser_heard_at, is_browser_starting };
	struct silence of_weston = { now - heard_at, is_weston_starting };

	switch (rules_find_stuck(&timeouts, of_browser, of_weston)) {
	case STUCK_WESTON:
		restart_hung_weston();
		return;
	case STUCK_BROWSER:
		begin_restart(is_browser_starting ? "The browser has hung as it started"
		                                  : "The browser has hung",
		              false);
		return;
	case STUCK_NOTHING:
		break;
	}
	while (loop_is_due((heard_at > weston_asked_at ? heard_at : weston_asked_at) +
	                   ask_after_ms)) {
		weston_ask();
		weston_asked_at = now;
	}
	loop_is_due(browser_heard_at + rules_allowed_silence_ms(&timeouts, is_browser_starting));
	loop_is_due(weston_hangs_at());
}

/* Weston ends with 0 when its window is closed, or it is told to stop. */
static bool
was_weston_closed(void)
{
	return !weston.pid && weston.status == 0;
}

static void
watch(void)
{
	if (was_weston_closed())
		supervisor_stop(0);
	else if (!weston.pid || !browser.pid)
		begin_restart("", false);
	else
		watch_for_hangs();
}

static void
judge_failure(void)
{
	bool has_ended_by_itself = !*cause && weston.pid;

	browser_drain();
	log_drain(SOURCE_WESTON);
	failures++;
	if (was_weston_closed()) {
		supervisor_stop(0);
	} else if (!has_been_ready && has_ended_by_itself &&
	           rules_is_lasting_error(browser.status)) {
		supervisor_stop(browser.status);
	} else if (!has_been_ready && rules_gives_up(failures)) {
		log_own(LEVEL_ERROR,
		        "The browser keeps ending before it is ready, last with status %d.",
		        browser.status);
		supervisor_stop(browser.status ? browser.status : 1);
	} else {
		if (has_ended_by_itself)
			snprintf(cause, sizeof cause, "The browser has ended with status %d",
			         browser.status);
		else if (!*cause)
			strcpy(cause, "Weston has ended");
		log_own(LEVEL_ERROR, "%s; starting again.", cause);
		systemd_notify("STATUS=%s; starting again.", cause);
		restarts_add(cause);
		enter(BACKING_OFF, rules_back_off_ms(failures));
	}
}

/* A browser that has lost Weston may end before Weston does, so Weston must answer or end first. */
static void
find_cause(void)
{
	if (!*cause && weston.pid && !weston_has_answered()) {
		if (!loop_is_due(weston_is_asked() ? weston_hangs_at() : deadline))
			return;
		if (weston_is_asked())
			restart_hung_weston();
		restarts_weston = true;
	}
	judge_failure();
}

static void
restart(void)
{
	if (was_weston_closed()) {
		supervisor_stop(0);
	} else if (restarts_weston || !weston.pid || rules_suspects_weston(failures)) {
		child_stop(&weston, WESTON_GRACE_MS);
		browser_start();
		enter(ENDING_WESTON, 0);
	} else {
		browser_start();
		greet_browser();
	}
}

static bool
is_gone(const struct child *child)
{
	return !child->pid && !children_have_leftovers();
}

static void
step(void)
{
	switch (phase) {
	case STARTING_WESTON:
		await_weston();
		break;
	case ENDING_FAILED_WESTON:
		if (!is_gone(&weston))
			break;
		/* Weston's last lines come before the supervisor's. */
		log_drain(SOURCE_WESTON);
		weston_check_version();
		enter(CHECKING_VERSION, timeouts.start_ms);
		break;
	case CHECKING_VERSION:
		if (!adviser.pid)
			handle_failed_weston(weston_take_advice());
		else if (loop_is_due(deadline))
			child_kill(&adviser);
		break;
	case AWAITING_WESTON_RETRY:
		if (loop_is_due(deadline))
			start_weston();
		break;
	case WATCHING:
		watch();
		break;
	case ENDING_BROWSER:
		if (!browser.pid)
			find_cause();
		break;
	case BACKING_OFF:
		if (loop_is_due(deadline))
			restart();
		break;
	case ENDING_WESTON:
		if (!is_gone(&weston))
			break;
		log_drain(SOURCE_WESTON);
		start_weston();
		break;
	case STOPPING_BROWSER:
		if (browser.pid)
			break;
		child_stop(&weston, WESTON_GRACE_MS);
		enter(STOPPING_WESTON, 0);
		break;
	case STOPPING_WESTON:
		if (is_gone(&weston) && !adviser.pid)
			enter(STOPPED, 0);
		break;
	case STOPPED:
		break;
	}
}

bool
supervisor_advance(void)
{
	enum phase before;

	do {
		before = phase;
		step();
	} while (children_advance() || phase != before);
	/* A box that stands still is noticed only by a wait that ends late, so no wait may be long.
	 */
	loop_is_due(loop_now() + 2 * timeouts.heartbeat_ms);
	return phase != STOPPED;
}

bool
supervisor_begin(struct options *given)
{
	const char *start_timeout = variable("MULLION_START_TIMEOUT");

	options = given;
	if (start_timeout)
		timeouts.start_ms = strtoll(start_timeout, NULL, 10) * 1000;
	if (strcmp(options->renderer, "auto") == 0) {
		may_fall_back = has_gpu();
		options->renderer = may_fall_back ? "gl" : "software";
	}
	if (!weston_begin(options) || !browser_begin(options, handle_message))
		return false;
	children_begin();
	browser_start();
	start_weston();
	restarts_begin();
	return true;
}

int
supervisor_status(void)
{
	return exit_status;
}

bool
supervisor_can_mend(void)
{
	return rules_can_mend(failures, failed_weston_starts);
}
