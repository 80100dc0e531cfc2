/* The kernel's settings that keep a source on its own interface. */
#pragma once

#include <glib.h>
#include <stdbool.h>

bool isolation_check_permission(GError **error);
struct isolation *isolation_apply(const char *interface, GError **error);
/* Restores the kernel's settings, if the interface still exists. */
void isolation_restore(struct isolation *isolation);
