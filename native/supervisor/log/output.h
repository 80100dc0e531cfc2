/* Where records go: the standard error, and the files `log` and `log.old`. */
#pragma once

#include <stdbool.h>

/* Never waits. Returns false if the standard error's reader is too far behind to get the record. */
bool output_write(const char *record);
/* Sets room aside in the run's directory. */
void output_open_file(void);
/* Waits for the standard error's reader, but not for one that has stopped reading. */
void output_finish(void);
