/* The main process draws in this window to prove that its frames still reach Weston. */
#pragma once

#include <string.h>

#include "compat/compat.h"

static inline bool
surface_is_check_window(struct weston_surface *surface)
{
	const char *title = weston_surface_is_desktop_surface(surface)
	                            ? weston_desktop_surface_get_title(
	                                      weston_surface_get_desktop_surface(surface))
	                            : NULL;

	return title && strcmp(title, "mullion-check") == 0;
}
