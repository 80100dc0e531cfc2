/*
 * A grab's callbacks have other parameters in each range of versions. GRAB_X_PARAMETERS follow the
 * grab in a callback's definition, and GRAB_X gives their values in its body.
 */
#pragma once

#include "compat/compat.h"

#if WESTON_VERSION_MAJOR >= 16

#define GRAB_KEY_PARAMETERS const struct weston_key_event *event
#define GRAB_KEY event->key, event->key_state
#define GRAB_BUTTON_PARAMETERS const struct weston_pointer_button_event *event
#define GRAB_BUTTON event->button, event->button_state
#define GRAB_POINTER_PARAMETERS(type) const type *event
#define GRAB_TOUCH_PARAMETERS const struct weston_touch_event *event
#define GRAB_TOUCH event->touch_id, ((struct point){ event->pos.c.x, event->pos.c.y })
#define GRAB_TOUCH_UP_PARAMETERS const struct weston_touch_event *event
#define GRAB_TOUCH_UP event->touch_id

#else

#define GRAB_KEY_PARAMETERS const struct timespec *time, uint32_t code, uint32_t state
#define GRAB_KEY code, state
#define GRAB_BUTTON_PARAMETERS const struct timespec *time, uint32_t button, uint32_t state
#define GRAB_BUTTON button, state
#define GRAB_POINTER_PARAMETERS(type) const struct timespec *time, type *event
#define GRAB_TOUCH_UP_PARAMETERS const struct timespec *time, int id
#define GRAB_TOUCH_UP id

#if WESTON_VERSION_MAJOR == 10
#define GRAB_TOUCH_PARAMETERS const struct timespec *time, int id, wl_fixed_t x, wl_fixed_t y
#define GRAB_TOUCH id, ((struct point){ wl_fixed_to_double(x), wl_fixed_to_double(y) })
#else
#define GRAB_TOUCH_PARAMETERS const struct timespec *time, int id, struct weston_coord_global at
#define GRAB_TOUCH id, ((struct point){ at.c.x, at.c.y })
#endif

#endif
