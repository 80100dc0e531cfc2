#include "compat/private.h"

#include <time.h>
#include <wayland-server-protocol.h>

/* libweston exports these without a header, with the same signature in each supported version. */
void weston_seat_init(struct weston_seat *seat, struct weston_compositor *compositor,
                      const char *name);
void weston_seat_release(struct weston_seat *seat);
int weston_seat_init_keyboard(struct weston_seat *seat, struct xkb_keymap *keymap);
int weston_seat_init_pointer(struct weston_seat *seat);
int weston_seat_init_touch(struct weston_seat *seat);
void weston_seat_release_keyboard(struct weston_seat *seat);
void weston_seat_release_pointer(struct weston_seat *seat);
void weston_seat_release_touch(struct weston_seat *seat);
void weston_seat_update_keymap(struct weston_seat *seat, struct xkb_keymap *keymap);
void weston_touch_device_destroy(struct weston_touch_device *device);
void notify_axis_source(struct weston_seat *seat, uint32_t source);
void notify_pointer_frame(struct weston_seat *seat);
void notify_touch_frame(struct weston_touch_device *device);

bool
compat_seat_init(struct weston_seat *seat, struct weston_compositor *compositor, const char *name)
{
	weston_seat_init(seat, compositor, name);
	return weston_seat_init_pointer(seat) == 0 && weston_seat_init_keyboard(seat, NULL) == 0;
}

void
compat_seat_release(struct weston_seat *seat)
{
	weston_seat_release_keyboard(seat);
	weston_seat_release_pointer(seat);
	weston_seat_release(seat);
}

void
compat_seat_set_keymap(struct weston_seat *seat, struct xkb_keymap *keymap)
{
	weston_seat_update_keymap(seat, keymap);
}

struct weston_touch_device *
compat_seat_add_touch(struct weston_seat *seat)
{
	if (weston_seat_init_touch(seat) < 0)
		return NULL;
	return create_touch_device(seat);
}

void
compat_seat_remove_touch(struct weston_touch_device *device)
{
	struct weston_seat *seat = device->aggregate->seat;

	weston_touch_device_destroy(device);
	weston_seat_release_touch(seat);
}

struct timespec
input_time(void)
{
	struct timespec now;

	/* libinput stamps its events by this clock, and Chromium expects it. */
	clock_gettime(CLOCK_MONOTONIC, &now);
	return now;
}

static enum wl_keyboard_key_state
key_state(bool pressed)
{
	return pressed ? WL_KEYBOARD_KEY_STATE_PRESSED : WL_KEYBOARD_KEY_STATE_RELEASED;
}

void
compat_notify_key(struct weston_seat *seat, uint32_t code, bool pressed)
{
	inject_key(seat, code, key_state(pressed));
}

void
compat_notify_button(struct weston_seat *seat, uint32_t button, bool pressed)
{
	inject_button(seat, button,
	              pressed ? WL_POINTER_BUTTON_STATE_PRESSED : WL_POINTER_BUTTON_STATE_RELEASED);
	notify_pointer_frame(seat);
}

void
compat_notify_motion_to(struct weston_seat *seat, struct point position)
{
	inject_motion(seat, WESTON_POINTER_MOTION_ABS, position);
	notify_pointer_frame(seat);
}

void
compat_notify_mouse_motion_by(struct weston_seat *seat, struct point offset)
{
	inject_motion(seat, WESTON_POINTER_MOTION_REL | WESTON_POINTER_MOTION_REL_UNACCEL, offset);
	notify_pointer_frame(seat);
}

void
compat_notify_axis_source(struct weston_seat *seat, uint32_t source)
{
	notify_axis_source(seat, source);
}

void
compat_notify_pointer_frame(struct weston_seat *seat)
{
	notify_pointer_frame(seat);
}

void
compat_notify_touch_frame(struct weston_touch_device *device)
{
	notify_touch_frame(device);
}

void
compat_keyboard_override_keymap(struct weston_keyboard *keyboard, int fd, uint32_t size)
{
	struct wl_resource *resource;

	wl_resource_for_each (resource, &keyboard->focus_resource_list)
		wl_keyboard_send_keymap(resource, WL_KEYBOARD_KEYMAP_FORMAT_XKB_V1, fd, size);
}

void
compat_keyboard_restore_keymap(struct weston_keyboard *keyboard)
{
	struct wl_resource *resource;

	wl_resource_for_each (resource, &keyboard->focus_resource_list)
		weston_keyboard_send_keymap(keyboard, resource);
}

uint32_t
compat_keyboard_send_key(struct weston_keyboard *keyboard, uint32_t code, bool pressed)
{
	send_key_to_focus(keyboard, code, key_state(pressed));
	/* A menu that the key opens proves its right to the grab with this serial. */
	keyboard->grab_serial = wl_display_get_serial(keyboard->seat->compositor->wl_display);
	return keyboard->grab_serial;
}
