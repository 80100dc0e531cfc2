/*
 * What the files of compat/ share among themselves. weston-N.c holds what is peculiar to Weston N,
 * and a file that is named after a range holds what those versions have in common.
 */
#pragma once

#include "compat/compat.h"

/* Returns the time for an input event that happens now. */
struct timespec input_time(void);

/* The mask says whether the point is a position or an offset. */
void inject_motion(struct weston_seat *seat, uint32_t mask, struct point point);
void inject_button(struct weston_seat *seat, uint32_t button, enum wl_pointer_button_state state);
void inject_key(struct weston_seat *seat, uint32_t code, enum wl_keyboard_key_state state);
void send_key_to_focus(struct weston_keyboard *keyboard, uint32_t code,
                       enum wl_keyboard_key_state state);
struct weston_touch_device *create_touch_device(struct weston_seat *seat);

/* Weston 13 to 15 differ in when the GL renderer's first row is the bottom one. */
bool gl_reads_bottom_up(struct weston_compositor *compositor);

/* These two go round the backend's assign_planes. planes.c says why. */
struct wl_array hide_opaque_regions(struct weston_compositor *compositor);
void restore_opaque_regions(struct wl_array regions);

static inline float
colour_channel(uint32_t rgb, int shift)
{
	return (rgb >> shift & 0xff) / 255.0f;
}
