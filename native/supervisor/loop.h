/* The event loop. Each turn, the parts look at their state and say what they wait for. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Of the descriptors that are readable in one turn, the one that was added last is read first. */
void loop_watch(int fd, void (*on_readable)(void *data), void *data);
/* Stops watching the descriptor, closes it and sets it to -1. */
void loop_close(int *fd);

/* In ms. It leaves out the time for which the supervisor could not run. */
int64_t loop_now(void);
/* If the time has not come, the next wait ends when it does. */
bool loop_is_due(int64_t time);
void loop_wait(void);
