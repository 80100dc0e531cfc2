/* Up to Weston 15, the parts of an input event are separate arguments. */
#include "compat/private.h"

/* libweston exports these without a header. */
struct weston_touch_device *
weston_touch_create_touch_device(struct weston_touch *touch, const char *syspath, void *data,
                                 const struct weston_touch_device_ops *ops);
void notify_axis(struct weston_seat *seat, const struct timespec *time,
                 struct weston_pointer_axis_event *event);
void notify_button(struct weston_seat *seat, const struct timespec *time, int32_t button,
                   enum wl_pointer_button_state state);
void notify_key(struct weston_seat *seat, const struct timespec *time, uint32_t key,
                enum wl_keyboard_key_state state, enum weston_key_state_update update);

struct weston_touch_device *
create_touch_device(struct weston_seat *seat)
{
	return weston_touch_create_touch_device(seat->touch_state, seat->seat_name, NULL, NULL);
}

void
inject_button(struct weston_seat *seat, uint32_t button, enum wl_pointer_button_state state)
{
	struct timespec now = input_time();

	notify_button(seat, &now, button, state);
}

void
inject_key(struct weston_seat *seat, uint32_t code, enum wl_keyboard_key_state state)
{
	struct timespec now = input_time();

	notify_key(seat, &now, code, state, STATE_UPDATE_AUTOMATIC);
}

void
send_key_to_focus(struct weston_keyboard *keyboard, uint32_t code, enum wl_keyboard_key_state state)
{
	struct timespec now = input_time();

	weston_keyboard_send_key(keyboard, &now, code, state);
}

void
compat_notify_axis(struct weston_seat *seat, struct weston_pointer_axis_event event)
{
	struct timespec now = input_time();

	notify_axis(seat, &now, &event);
}
