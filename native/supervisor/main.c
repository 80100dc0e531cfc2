/*
 * Starts Weston with Mullion's shell, and the browser, and starts them again if either fails.
 * Here "the browser" is Electron with all its processes. bin/mullion becomes this program.
 */
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "log/log.h"
#include "loop.h"
#include "processes/child.h"
#include "processes/weston.h"
#include "run-dir.h"
#include "supervisor.h"
#include "watchdogs/device.h"
#include "watchdogs/systemd.h"

static int signals;

static void
read_signals(void *data)
{
	struct signalfd_siginfo info;

	while (read(signals, &info, sizeof info) == sizeof info) {
		if (info.ssi_signo != SIGCHLD)
			supervisor_stop(0);
	}
	children_reap();
}

static bool
watch_signals(void)
{
	static const int stops[] = { SIGINT, SIGTERM, SIGHUP };
	struct sigaction action;
	sigset_t set;

	signal(SIGPIPE, SIG_IGN);
	signal(SIGXFSZ, SIG_IGN);
	signal(SIGCHLD, SIG_DFL);
	sigemptyset(&set);
	sigaddset(&set, SIGCHLD);
	/* A signal that is ignored stays so, as nohup expects. */
	for (size_t i = 0; i < sizeof stops / sizeof *stops; i++) {
		if (sigaction(stops[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
			sigaddset(&set, stops[i]);
	}
	sigprocmask(SIG_BLOCK, &set, NULL);
	signals = signalfd(-1, &set, SFD_CLOEXEC | SFD_NONBLOCK);
	if (signals >= 0)
		loop_watch(signals, read_signals, NULL);
	return signals >= 0;
}

/* If a standard stream is closed, the next pipe would take its place. */
static void
fill_standard_streams(void)
{
	int fd;

	do
		fd = open("/dev/null", O_RDWR);
	while (fd >= 0 && fd <= STDERR_FILENO);
	close(fd);
}

static int
fail(const char *message)
{
	log_own(LEVEL_ERROR, "%s", message);
	log_finish();
	return 1;
}

static int
supervise(struct options *options)
{
	log_begin(options->root, *options->verbose);
	systemd_begin();
	if (!supervisor_begin(options)) {
		log_own(LEVEL_ERROR, "cannot open /dev/null and the log's pipes: %m");
		return 1;
	}
	while (supervisor_advance()) {
		device_advance(supervisor_can_mend());
		systemd_advance();
		log_advance();
		loop_wait();
	}
	device_close();
	weston_remove_socket();
	return supervisor_status();
}

int
main(int argc, char **argv)
{
	static struct options options;
	int status;

	if (!options_read(&options, argv)) {
		fputs("mullion: error: the supervisor cannot run by itself. Start bin/mullion.\n",
		      stderr);
		return 2;
	}
	/* For pidof and killall. */
	prctl(PR_SET_NAME, "mullion");
	fill_standard_streams();
	if (!watch_signals())
		return fail("cannot watch for signals; the kernel needs CONFIG_SIGNALFD");
	if (!run_dir_make())
		return fail("cannot make a temporary folder; set XDG_RUNTIME_DIR to a writable one "
		            "that is not full");
	status = supervise(&options);
	run_dir_remove();
	log_finish();
	return status;
}
