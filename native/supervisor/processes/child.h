/* Starts and ends the supervisor's children, and all that they leave behind. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

#include "command.h"

struct child {
	const char *name;
	/* 0 unless it runs. */
	pid_t pid;
	/* Once it has ended: its exit status, or 128 plus its signal. */
	int status;
	enum {
		CHILD_LEFT_ALONE,
		CHILD_ASKED,
		CHILD_KILLED
	} ending;
	int64_t deadline;
	int lifeline[2];
};

extern struct child weston, browser, adviser;

void children_begin(void);
/* Call it for each SIGCHLD. */
void children_reap(void);
/* Kills one whose time is up. Returns whether it has changed anything. */
bool children_advance(void);
/* Whether processes that an ended child has left are still on their way out. */
bool children_have_leftovers(void);

/* Frees the command. A child that cannot be started has ended at once. */
void child_start(struct child *child, struct command *command);
/* For a child whose descriptors could not be made. Logs errno. */
void child_fail(struct child *child);
/* Asks it to end, and kills it after that long. */
void child_stop(struct child *child, int grace_ms);
void child_kill(struct child *child);
