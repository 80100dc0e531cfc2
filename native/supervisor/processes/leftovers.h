/* The orphans that the supervisor adopts as a subreaper, also those that have left their group. */
#pragma once

#include <stdbool.h>
#include <sys/types.h>

/* Whatever was started before the exec of bin/mullion, such as a logger, is not Mullion's. */
void leftovers_spare_present(void);
/* Kills each child that is in none of these sessions. Returns whether there was any. */
bool leftovers_kill(const pid_t *sessions, int count);
