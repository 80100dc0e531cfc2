/* The phases of a run: starting Weston and the browser, watching, restarting and stopping them. */
#pragma once

#include "options.h"

/* Settles options->renderer, and may change it later. */
bool supervisor_begin(struct options *options);
/* Does all that can be done now. Returns false once the run is over. */
bool supervisor_advance(void);
void supervisor_stop(int status);
int supervisor_status(void);
bool supervisor_can_mend(void);
