/* Weston 13 has the interface of 14, but its renderers still work as those of 10 do. */
#include "compat/private.h"

bool
gl_reads_bottom_up(struct weston_compositor *compositor)
{
	return true;
}

void
compat_output_set_ready(struct weston_output *output)
{
	/* This version does not wait for the shell. */
}

void
compat_surface_release_old_buffer(struct weston_surface *surface)
{
	/* This version releases the old buffer at each commit. */
}
