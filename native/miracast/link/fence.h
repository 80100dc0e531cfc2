/* The kernel's settings that keep a source on its own interface. */
#pragma once

#include <glib.h>
#include <stdbool.h>

bool fence_check_permission(GError **error);
struct fence *fence_raise(const char *interface, GError **error);
/* Puts the settings back, if the interface is still there. */
void fence_lower(struct fence *fence);
