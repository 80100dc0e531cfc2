/* What pulse.c and alsa.c each give main.c. */
#pragma once

#include "report.h"

/* Connects first, if need be. */
void mixer_read(struct report *report);

/* Each gives NULL, or why it has failed. The last read has found the mixer and that control. */
const char *mixer_set_volume(int percent);
const char *mixer_set_muted(bool is_muted);
const char *mixer_set_output(const char *name);

/* Waits until the mixer may have changed, or the standard input can be read. True for the latter.
 */
bool mixer_wait(void);
