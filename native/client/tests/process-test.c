/* How the library lives in somebody else's process. */
#include <signal.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness.h"

static void
never_return(const char *data)
{
	note("stuck");
	for (;;)
		pause();
}

TEST(nothing_delays_the_exit)
{
	unsigned long idle, stuck;

	OK(subscribeToEventService(&idle, ANY_PORT));
	OK(subscribeToEventService(&stuck, ANY_PORT));
	OK(registerOnEvent(stuck, EV_VIDEO, VIDEO_EV_URI, never_return));
	OK(notifyEvent(EV_VIDEO, VIDEO_EV_URI, ""));
	NOTED("stuck");
	ask_runner("stop");
	GIVES(ERR_SYSTEM_ERROR, unsubscribeFromEventService(idle));
	GIVES(ERR_INVALID_ID, unsubscribeFromEventService(idle));
}

static void
note_mask(const char *data)
{
	sigset_t mask;

	pthread_sigmask(SIG_SETMASK, NULL, &mask);
	note("%d", sigismember(&mask, SIGTERM));
}

static void
ignore_signal(int number)
{
}

TEST(signals_disturb_no_call_and_stay_open_in_callbacks)
{
	struct itimerval often = { { 0, 200 }, { 0, 200 } }, never = { 0 };
	char *channel = strdup(getenv("RPCZ_CHANNEL"));
	unsigned long subscriber;

	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = ignore_signal }, NULL);
	setitimer(ITIMER_REAL, &often, NULL);
	for (int round = 0; round < 200; round++) {
		/* Another spelling of the endpoint makes a new connection. */
		setenv("RPCZ_CHANNEL", round % 2 ? channel : "ipc://rpc", true);
		OK(subscribeToEventService(&subscriber, round % 4 < 2 ? ANY_PORT : "ipc://events"));
		OK(registerOnEvent(subscriber, EV_VIDEO, VIDEO_EV_URI, note_mask));
		OK(notifyEvent(EV_VIDEO, VIDEO_EV_URI, ""));
		NOTED("0");
		OK(unsubscribeFromEventService(subscriber));
	}
	free(channel);
	setitimer(ITIMER_REAL, &never, NULL);
}

TEST(the_child_of_a_fork_starts_afresh)
{
	unsigned long subscriber;
	int status;

	OK(subscribeToEventService(&subscriber, ""));
	if (fork() == 0) {
		OK(setCursorAbsolute(1, 1));
		GIVES(ERR_INVALID_ID, unsubscribeFromEventService(subscriber));
		_exit(0);
	}
	CHECK(wait(&status) > 0 && status == 0);
	OK(unsubscribeFromEventService(subscriber));
}
