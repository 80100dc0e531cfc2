/* Answers presentation feedback in Weston's stead. */
#pragma once

#include "compat.h"

/* Moves what the surface has asked for to a list of ours. Only for while it commits. */
void feedback_take(struct weston_surface *surface, struct wl_list *taken);
/* Empties such a list, as if its frames had been shown now. */
void feedback_present(struct weston_compositor *compositor, struct wl_list *taken,
                      double refresh_ms);
