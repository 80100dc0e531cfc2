#include "leftovers.h"

#include <dirent.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#define MAX_SPARED 64

static pid_t spared[MAX_SPARED];
static int spared_count;

/* Gives 0 after the last. Not every kernel has /proc/PID/task/TID/children. */
static pid_t
next_child(DIR *processes)
{
	struct dirent *entry;
	siginfo_t info;

	while (processes && (entry = readdir(processes))) {
		pid_t pid = atoi(entry->d_name);

		if (pid > 0 && waitid(P_PID, (id_t)pid, &info, WEXITED | WNOHANG | WNOWAIT) == 0)
			return pid;
	}
	if (processes)
		closedir(processes);
	return 0;
}

static bool
is_among(pid_t pid, const pid_t *list, int count)
{
	while (count--) {
		if (list[count] == pid)
			return true;
	}
	return false;
}

void
leftovers_spare_present(void)
{
	siginfo_t info;
	DIR *processes;

	spared[spared_count++] = getsid(0);
	if (waitid(P_ALL, 0, &info, WEXITED | WNOHANG | WNOWAIT) != 0)
		return;
	processes = opendir("/proc");
	for (pid_t pid; (pid = next_child(processes));) {
		if (spared_count + 2 > MAX_SPARED)
			continue;
		spared[spared_count++] = getsid(pid);
		/* It may yet make a session of its own. */
		spared[spared_count++] = pid;
	}
}

bool
leftovers_kill(const pid_t *sessions, int count)
{
	DIR *processes = opendir("/proc");
	bool has_any = false;

	for (pid_t pid; (pid = next_child(processes));) {
		pid_t session = getsid(pid);

		if (is_among(session, spared, spared_count) || is_among(session, sessions, count) ||
		    is_among(pid, sessions, count))
			continue;
		kill(pid, SIGKILL);
		has_any = true;
	}
	return has_any;
}
