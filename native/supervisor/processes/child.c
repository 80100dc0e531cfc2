#include "child.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "leftovers.h"
#include "log/log.h"
#include "loop.h"

/* A process that waits for a broken disk or driver does not end even when it is killed. */
#define KILL_WAIT_MS 10000
#define LEFTOVERS_WAIT_MS 1000
/* Above 128, as for a signal, since the next try may find the memory or the descriptors. */
#define STATUS_NOT_STARTED 255
#define CHILD_COUNT 3

struct child weston = { .name = "Weston" };
struct child browser = { .name = "The browser" };
struct child adviser = { .name = "The check of Weston's version" };

static struct child *const children[CHILD_COUNT] = { &weston, &browser, &adviser };
static bool has_leftovers;
static int64_t leftovers_deadline;

void
children_begin(void)
{
	prctl(PR_SET_CHILD_SUBREAPER, 1);
	leftovers_spare_present();
}

/*
 * Only the supervisor holds this pipe. When either end closes, the kernel sends the other's signal
 * to this whole process group, stopped processes too. PR_SET_PDEATHSIG reaches only the child.
 */
static void
tie_to_supervisor(const int lifeline[2], pid_t supervisor)
{
	for (int end = 0; end < 2; end++) {
		fcntl(lifeline[end], F_SETOWN, -getpid());
		fcntl(lifeline[end], F_SETSIG, SIGKILL);
		fcntl(lifeline[end], F_SETFL, O_ASYNC);
	}
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	if (getppid() != supervisor)
		_exit(1);
}

static _Noreturn void
execute(const struct command *command, const int lifeline[2], pid_t supervisor)
{
	char **argv = command->arguments.list;
	char message[512];
	sigset_t none;
	int error;

	/* With a session of its own, Ctrl-C reaches only the supervisor, which stops all in order.
	 */
	setsid();
	tie_to_supervisor(lifeline, supervisor);
	for (int fd = 0; fd < 4; fd++) {
		if (command->fds[fd] >= 0 && dup2(command->fds[fd], fd) == fd)
			fcntl(fd, F_SETFD, 0);
	}
	signal(SIGPIPE, SIG_DFL);
	signal(SIGXFSZ, SIG_DFL);
	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	execvpe(argv[0], argv, command->environment.list);

	error = errno;
	snprintf(message, sizeof message, "failed to execute %.400s: %m\n", argv[0]);
	_exit(write(STDERR_FILENO, message, strlen(message)) >= 0 && error == ENOENT ? 127 : 126);
}

void
child_fail(struct child *child)
{
	log_own(LEVEL_ERROR, "%s cannot be started: %m.", child->name);
	child->pid = 0;
	child->status = STATUS_NOT_STARTED;
}

void
child_start(struct child *child, struct command *command)
{
	int ends[2] = { -1, -1 };
	pid_t supervisor = getpid();

	child->pid = pipe2(ends, O_CLOEXEC) == 0 ? fork() : -1;
	if (child->pid == 0)
		execute(command, ends, supervisor);
	if (child->pid < 0) {
		child_fail(child);
		loop_close(&ends[0]);
		loop_close(&ends[1]);
	}
	memcpy(child->lifeline, ends, sizeof ends);
	child->ending = CHILD_LEFT_ALONE;
	command_free(command);
}

void
child_stop(struct child *child, int grace_ms)
{
	if (!child->pid || child->ending != CHILD_LEFT_ALONE)
		return;
	kill(child->pid, SIGTERM);
	kill(child->pid, SIGCONT);
	child->ending = CHILD_ASKED;
	child->deadline = loop_now() + grace_ms;
}

void
child_kill(struct child *child)
{
	if (!child->pid || child->ending == CHILD_KILLED)
		return;
	/* A child that has just been forked has no group of its own yet. */
	kill(child->pid, SIGKILL);
	kill(-child->pid, SIGKILL);
	child->ending = CHILD_KILLED;
	child->deadline = loop_now() + KILL_WAIT_MS;
}

static void
forget(struct child *child, int status)
{
	kill(-child->pid, SIGKILL);
	loop_close(&child->lifeline[0]);
	loop_close(&child->lifeline[1]);
	child->pid = 0;
	child->status = status;
	has_leftovers = true;
	leftovers_deadline = loop_now() + LEFTOVERS_WAIT_MS;
}

void
children_reap(void)
{
	pid_t running[CHILD_COUNT];

	for (;;) {
		siginfo_t ended = { 0 };

		/* Until it is reaped, no other process can get its id, which is also its group's.
		 */
		if (waitid(P_ALL, 0, &ended, WEXITED | WNOHANG | WNOWAIT) != 0 || !ended.si_pid)
			break;
		for (int i = 0; i < CHILD_COUNT; i++) {
			if (children[i]->pid == ended.si_pid)
				forget(children[i],
				       ended.si_status + (ended.si_code == CLD_EXITED ? 0 : 128));
		}
		waitpid(ended.si_pid, NULL, 0);
	}
	if (!has_leftovers)
		return;
	for (int i = 0; i < CHILD_COUNT; i++)
		running[i] = children[i]->pid;
	has_leftovers = leftovers_kill(running, CHILD_COUNT);
}

bool
children_have_leftovers(void)
{
	return has_leftovers && !loop_is_due(leftovers_deadline);
}

bool
children_advance(void)
{
	for (int i = 0; i < CHILD_COUNT; i++) {
		struct child *child = children[i];

		if (!child->pid || child->ending == CHILD_LEFT_ALONE ||
		    !loop_is_due(child->deadline))
			continue;
		if (child->ending == CHILD_ASKED) {
			child_kill(child);
		} else {
			log_own(LEVEL_ERROR, "%s does not end, though it was killed.", child->name);
			forget(child, 128 + SIGKILL);
		}
		return true;
	}
	return false;
}
