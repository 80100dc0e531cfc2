/* Runs ip, udhcpd and udhcpc: from the PATH, or else as busybox's. No shell is involved. */
#pragma once

#include <glib.h>
#include <stdbool.h>

bool tools_check(GError **error);
/* Each takes the tool's name first, and a NULL last. */
bool tools_run(const char *const *words, GError **error);
/* The process dies with the link. Gives 0 on failure. */
GPid tools_start(const char *const *words, int *output, GError **error);
