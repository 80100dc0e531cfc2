#include "compat/compat.h"

/* libweston exports these without a header, with the same signature in each supported version. */
void weston_output_disable_planes_incr(struct weston_output *output);
void weston_output_disable_planes_decr(struct weston_output *output);
int weston_output_mode_set_native(struct weston_output *output, struct weston_mode *mode,
                                  int32_t scale);

bool
compat_is_composing(struct weston_compositor *compositor)
{
	return compositor->state == WESTON_COMPOSITOR_ACTIVE;
}

bool
compat_output_is_repainting(struct weston_output *output)
{
	return compat_is_composing(output->compositor) &&
	       output->repaint_status != REPAINT_NOT_SCHEDULED;
}

void
compat_pause_composing(struct weston_compositor *compositor)
{
	compositor->state = WESTON_COMPOSITOR_OFFSCREEN;
}

void
compat_resume_composing(struct weston_compositor *compositor)
{
	/* A console that was switched away meanwhile wakes Weston when it is back. */
	if (!compositor->session_active)
		return;
	compositor->state = WESTON_COMPOSITOR_ACTIVE;
	weston_compositor_schedule_repaint(compositor);
}

bool
compat_output_is_display(struct weston_output *output)
{
	return output->set_dpms != NULL;
}

bool
compat_output_is_at_rest(struct weston_output *output)
{
	return output->repaint_status == REPAINT_NOT_SCHEDULED;
}

bool
compat_output_set_mode(struct weston_output *output, struct weston_mode *mode)
{
	return weston_output_mode_set_native(output, mode, output->current_scale) == 0;
}

void
compat_output_disable_planes(struct weston_output *output)
{
	weston_output_disable_planes_incr(output);
}

void
compat_output_enable_planes(struct weston_output *output)
{
	weston_output_disable_planes_decr(output);
}

void
compat_show_cursor_layer(struct weston_compositor *compositor, bool is_shown)
{
	/* The hidden layer stays in the list: outside it, Weston 14 unmaps a sprite for good. */
	compat_layer_set_position(&compositor->cursor_layer,
	                          is_shown ? WESTON_LAYER_POSITION_CURSOR
	                                   : WESTON_LAYER_POSITION_HIDDEN);
}
