/* Takes one source at a time, by radio or LAN, and reports to the main process. */
#pragma once

#include "settings.h"

/* Runs until the standard input ends, or the sink cannot go on. Gives the exit status. */
int sink_run(const struct settings *settings);
