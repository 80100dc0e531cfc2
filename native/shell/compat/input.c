#include "compat/compat.h"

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
struct weston_touch_device *
weston_touch_create_touch_device(struct weston_touch *touch, const char *syspath, void *data,
                                 const struct weston_touch_device_ops *ops);
void weston_touch_device_destroy(struct weston_touch_device *device);
void notify_axis(struct weston_seat *seat, const struct timespec *time,
                 struct weston_pointer_axis_event *event);
void notify_axis_source(struct weston_seat *seat, uint32_t source);
void notify_button(struct weston_seat *seat, const struct timespec *time, int32_t button,
                   enum wl_pointer_button_state state);
void notify_key(struct weston_seat *seat, const struct timespec *time, uint32_t key,
                enum wl_keyboard_key_state state, enum weston_key_state_update update);
void notify_motion(struct weston_seat *seat, const struct timespec *time,
                   struct weston_pointer_motion_event *event);
void notify_pointer_frame(struct weston_seat *seat);
void notify_touch_frame(struct weston_touch_device *device);

#if WESTON_VERSION_MAJOR == 10

void notify_touch_normalized(struct weston_touch_device *device, const struct timespec *time,
                             int id, double x, double y,
                             const struct weston_point2d_device_normalized *normalized, int type);

/* The mask says whether the point is a position or an offset. */
static struct weston_pointer_motion_event
motion_event(uint32_t mask, struct point point)
{
	return (struct weston_pointer_motion_event){
		.mask = mask, .x = point.x, .y = point.y, .dx = point.x, .dy = point.y
	};
}

void
compat_notify_touch(struct weston_touch_device *device, int id, struct point position, int type)
{
	struct timespec now = compat_input_time();

	notify_touch_normalized(device, &now, id, position.x, position.y, NULL, type);
}

struct point
compat_pointer_get_position(struct weston_pointer *pointer)
{
	return (struct point){ wl_fixed_to_double(pointer->x), wl_fixed_to_double(pointer->y) };
}

void
compat_pointer_set_position(struct weston_pointer *pointer, struct point position)
{
	pointer->x = wl_fixed_from_double(position.x);
	pointer->y = wl_fixed_from_double(position.y);
}

#else

void notify_touch_normalized(struct weston_touch_device *device, const struct timespec *time,
                             int id, const struct weston_coord_global *position,
                             const struct weston_point2d_device_normalized *normalized, int type);

/* The mask says whether the point is a position or an offset. */
static struct weston_pointer_motion_event
motion_event(uint32_t mask, struct point point)
{
	struct weston_coord coord = weston_coord(point.x, point.y);

	return (struct weston_pointer_motion_event){ .mask = mask, .abs.c = coord, .rel = coord };
}

void
compat_notify_touch(struct weston_touch_device *device, int id, struct point position, int type)
{
	struct timespec now = compat_input_time();
	struct weston_coord_global global = { .c = weston_coord(position.x, position.y) };

	notify_touch_normalized(device, &now, id, type == WL_TOUCH_UP ? NULL : &global, NULL, type);
}

struct point
compat_pointer_get_position(struct weston_pointer *pointer)
{
	return (struct point){ pointer->pos.c.x, pointer->pos.c.y };
}

void
compat_pointer_set_position(struct weston_pointer *pointer, struct point position)
{
	pointer->pos.c = weston_coord(position.x, position.y);
}

#endif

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
	return weston_touch_create_touch_device(seat->touch_state, seat->seat_name, NULL, NULL);
}

void
compat_seat_remove_touch(struct weston_touch_device *device)
{
	struct weston_seat *seat = device->aggregate->seat;

	weston_touch_device_destroy(device);
	weston_seat_release_touch(seat);
}

struct timespec
compat_input_time(void)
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
	struct timespec now = compat_input_time();

	notify_key(seat, &now, code, key_state(pressed), STATE_UPDATE_AUTOMATIC);
}

void
compat_notify_button(struct weston_seat *seat, uint32_t button, bool pressed)
{
	struct timespec now = compat_input_time();

	notify_button(seat, &now, button,
	              pressed ? WL_POINTER_BUTTON_STATE_PRESSED : WL_POINTER_BUTTON_STATE_RELEASED);
	notify_pointer_frame(seat);
}

static void
send_motion(struct weston_seat *seat, uint32_t mask, struct point point)
{
	struct timespec now = compat_input_time();
	struct weston_pointer_motion_event event = motion_event(mask, point);

	notify_motion(seat, &now, &event);
	notify_pointer_frame(seat);
}

void
compat_notify_motion_to(struct weston_seat *seat, struct point position)
{
	send_motion(seat, WESTON_POINTER_MOTION_ABS, position);
}

void
compat_notify_mouse_motion_by(struct weston_seat *seat, struct point offset)
{
	send_motion(seat, WESTON_POINTER_MOTION_REL | WESTON_POINTER_MOTION_REL_UNACCEL, offset);
}

void
compat_notify_axis(struct weston_seat *seat, struct weston_pointer_axis_event *event)
{
	struct timespec now = compat_input_time();

	notify_axis(seat, &now, event);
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
	struct timespec now = compat_input_time();

	weston_keyboard_send_key(keyboard, &now, code, key_state(pressed));
	/* A menu that the key opens proves its right to the grab with this serial. */
	keyboard->grab_serial = wl_display_get_serial(keyboard->seat->compositor->wl_display);
	return keyboard->grab_serial;
}
