#include "input/devices.h"

#include <linux/input-event-codes.h>

#include "compat/grabs.h"
#include "input/activity.h"
#include "input/cursor.h"
#include "input/seat.h"
#include "output/power.h"
#include "output/screen.h"
#include "splash/last-frame.h"
#include "splash/splash.h"

#define MAX_FINGERS 32

struct devices {
	struct shell *shell;
	struct wl_list seats; /* backend_seat::link */
	struct wl_listener seat_created;
	struct calibration calibration;
	bool diverts_touches;
};

/* Each of the backend's seats has one of these. */
struct backend_seat {
	struct shell *shell;
	struct weston_seat *seat;
	struct wl_list link; /* devices::seats */
	struct wl_listener capabilities_changed;
	struct wl_listener seat_destroyed;
	struct wl_listener pointer_moved;

	struct weston_keyboard_grab keyboard_grab;
	struct weston_pointer_grab pointer_grab;
	struct weston_touch_grab touch_grab;

	/* The shell's seat has these presses, which must be released if the device is unplugged. */
	bool key_is_down[KEY_CNT];
	bool button_is_down[KEY_CNT];
	bool finger_is_down[MAX_FINGERS];
};

/* The viewer would be aiming at a picture, and a page that they cannot see would get the input. */
static bool
shows_old_picture(struct shell *shell)
{
	return power_is_on(shell->power) &&
	       (splash_is_kept_picture(shell) || last_frame_is_held(shell->last_frame));
}

/* No window gets a press while the screen is off, and so none gets its release either. */
static bool
drops_press(struct shell *shell)
{
	if (power_is_on(shell->power))
		return false;
	wl_signal_emit(&shell->events.press_dropped, NULL);
	return true;
}

static void
forward_key(struct weston_keyboard_grab *grab, uint32_t code, uint32_t state)
{
	struct backend_seat *backend = wl_container_of(grab, backend, keyboard_grab);
	bool pressed = state == WL_KEYBOARD_KEY_STATE_PRESSED;

	if (code >= KEY_CNT || backend->key_is_down[code] == pressed ||
	    (pressed && shows_old_picture(backend->shell)))
		return;
	activity_note_input(backend->shell->activity);
	if (pressed && !seat_diverts_key(backend->shell->seat, code) && drops_press(backend->shell))
		return;
	backend->key_is_down[code] = pressed;
	seat_handle_key(backend->shell->seat, grab->keyboard->xkb_info->keymap, code, pressed);
}

static void
handle_key(struct weston_keyboard_grab *grab, GRAB_KEY_PARAMETERS)
{
	forward_key(grab, GRAB_KEY);
}

static void
ignore_modifiers(struct weston_keyboard_grab *grab, uint32_t serial, uint32_t depressed,
                 uint32_t latched, uint32_t locked, uint32_t group)
{
	/* The shell's seat derives the modifiers from the keys. */
}

static void
release_keys(struct weston_keyboard_grab *grab)
{
	for (uint32_t code = 0; code < KEY_CNT; code++)
		forward_key(grab, code, WL_KEYBOARD_KEY_STATE_RELEASED);
}

static const struct weston_keyboard_grab_interface keyboard_grab_interface = {
	.key = handle_key,
	.modifiers = ignore_modifiers,
	.cancel = release_keys,
};

static void
ignore_pointer_focus(struct weston_pointer_grab *grab)
{
	/* A hidden seat's pointer enters no surface. */
}

static void
handle_motion(struct weston_pointer_grab *grab,
              GRAB_POINTER_PARAMETERS(struct weston_pointer_motion_event))
{
	struct backend_seat *backend = wl_container_of(grab, backend, pointer_grab);

	/* A mouse moves relative to the cursor. A desktop's pointer has its own position. */
	if (event->mask & WESTON_POINTER_MOTION_REL_UNACCEL)
		compat_pointer_set_position(grab->pointer, backend->shell->cursor->position);
	weston_pointer_move(grab->pointer, event);
}

static void
handle_pointer_moved(struct wl_listener *listener, void *data)
{
	struct backend_seat *backend = wl_container_of(listener, backend, pointer_moved);

	if (backend->shell->screen->is_rotating || !power_is_on(backend->shell->power) ||
	    shows_old_picture(backend->shell))
		return;
	activity_note_input(backend->shell->activity);
	cursor_move(backend->shell->cursor, compat_pointer_get_position(data));
}

static void
forward_button(struct weston_pointer_grab *grab, uint32_t button, uint32_t state)
{
	struct backend_seat *backend = wl_container_of(grab, backend, pointer_grab);
	bool pressed = state == WL_POINTER_BUTTON_STATE_PRESSED;

	if (button >= KEY_CNT || backend->button_is_down[button] == pressed ||
	    (pressed && shows_old_picture(backend->shell)))
		return;
	activity_note_input(backend->shell->activity);
	if (pressed && drops_press(backend->shell))
		return;
	if (!pressed)
		cursor_release(backend->shell->cursor, button);
	backend->button_is_down[button] = pressed && cursor_press(backend->shell->cursor, button);
}

static void
handle_button(struct weston_pointer_grab *grab, GRAB_BUTTON_PARAMETERS)
{
	forward_button(grab, GRAB_BUTTON);
}

static void
handle_axis(struct weston_pointer_grab *grab,
            GRAB_POINTER_PARAMETERS(struct weston_pointer_axis_event))
{
	struct backend_seat *backend = wl_container_of(grab, backend, pointer_grab);

	if (!power_is_on(backend->shell->power) || shows_old_picture(backend->shell))
		return;
	activity_note_input(backend->shell->activity);
	cursor_scroll(backend->shell->cursor, *event);
}

static void
handle_axis_source(struct weston_pointer_grab *grab, uint32_t axis_source)
{
	struct backend_seat *backend = wl_container_of(grab, backend, pointer_grab);

	compat_notify_axis_source(&backend->shell->seat->base, axis_source);
}

static void
handle_pointer_frame(struct weston_pointer_grab *grab)
{
	struct backend_seat *backend = wl_container_of(grab, backend, pointer_grab);

	compat_notify_pointer_frame(&backend->shell->seat->base);
}

static void
release_buttons(struct weston_pointer_grab *grab)
{
	for (uint32_t button = 0; button < KEY_CNT; button++)
		forward_button(grab, button, WL_POINTER_BUTTON_STATE_RELEASED);
}

static const struct weston_pointer_grab_interface pointer_grab_interface = {
	.focus = ignore_pointer_focus,
	.motion = handle_motion,
	.button = handle_button,
	.axis = handle_axis,
	.axis_source = handle_axis_source,
	.frame = handle_pointer_frame,
	.cancel = release_buttons,
};

static void
forward_touch(struct weston_touch_grab *grab, int id, struct point position, int type)
{
	struct backend_seat *backend = wl_container_of(grab, backend, touch_grab);
	struct shell *shell = backend->shell;
	struct weston_touch_device *device = shell->seat->touch_device;

	if (!device || id < 0 || id >= MAX_FINGERS ||
	    backend->finger_is_down[id] == (type == WL_TOUCH_DOWN) ||
	    (type == WL_TOUCH_DOWN && shows_old_picture(shell)))
		return;
	activity_note_input(shell->activity);
	if (type == WL_TOUCH_DOWN && drops_press(shell))
		return;
	if (type == WL_TOUCH_DOWN && shell->devices->diverts_touches) {
		position = screen_to_panel(shell->screen, position);
		wl_signal_emit(&shell->events.touch_diverted, &position);
		return;
	}
	backend->finger_is_down[id] = type != WL_TOUCH_UP;
	position = calibration_apply(&shell->devices->calibration, shell->screen, position);
	compat_notify_touch(device, id, position, type);
}

static void
handle_touch_down(struct weston_touch_grab *grab, GRAB_TOUCH_PARAMETERS)
{
	forward_touch(grab, GRAB_TOUCH, WL_TOUCH_DOWN);
}

static void
handle_touch_motion(struct weston_touch_grab *grab, GRAB_TOUCH_PARAMETERS)
{
	forward_touch(grab, GRAB_TOUCH, WL_TOUCH_MOTION);
}

static void
handle_touch_up(struct weston_touch_grab *grab, GRAB_TOUCH_UP_PARAMETERS)
{
	forward_touch(grab, GRAB_TOUCH_UP, (struct point){ 0 }, WL_TOUCH_UP);
	/* Weston drops the touch focus with the last finger, and with it a later frame. */
	grab->interface->frame(grab);
}

static void
handle_touch_frame(struct weston_touch_grab *grab)
{
	struct backend_seat *backend = wl_container_of(grab, backend, touch_grab);

	if (backend->shell->seat->touch_device)
		compat_notify_touch_frame(backend->shell->seat->touch_device);
}

static void
lift_fingers(struct weston_touch_grab *grab)
{
	for (int id = 0; id < MAX_FINGERS; id++)
		forward_touch(grab, id, (struct point){ 0 }, WL_TOUCH_UP);
	handle_touch_frame(grab);
}

static const struct weston_touch_grab_interface touch_grab_interface = {
	.down = handle_touch_down,
	.up = handle_touch_up,
	.motion = handle_touch_motion,
	.frame = handle_touch_frame,
	.cancel = lift_fingers,
};

static void
update_touch_presence(struct devices *devices)
{
	struct backend_seat *backend;
	bool present = false;

	wl_list_for_each (backend, &devices->seats, link)
		present |= weston_seat_get_touch(backend->seat) != NULL;
	seat_set_touch_present(devices->shell->seat, present);
}

/* A seat keeps its keyboard, pointer and touch once it has had them, so each is grabbed once. */
static void
grab_new_devices(struct backend_seat *backend)
{
	struct weston_keyboard *keyboard = weston_seat_get_keyboard(backend->seat);
	struct weston_pointer *pointer = weston_seat_get_pointer(backend->seat);
	struct weston_touch *touch = weston_seat_get_touch(backend->seat);

	if (keyboard && !backend->keyboard_grab.keyboard)
		weston_keyboard_start_grab(keyboard, &backend->keyboard_grab);
	if (touch && !backend->touch_grab.touch)
		weston_touch_start_grab(touch, &backend->touch_grab);
	if (pointer && !backend->pointer_grab.pointer) {
		weston_pointer_start_grab(pointer, &backend->pointer_grab);
		listen_to(&pointer->motion_signal, &backend->pointer_moved, handle_pointer_moved);
	}
}

static void
handle_capabilities_changed(struct wl_listener *listener, void *data)
{
	struct backend_seat *backend = wl_container_of(listener, backend, capabilities_changed);

	grab_new_devices(backend);
	update_touch_presence(backend->shell->devices);
}

static void
backend_seat_destroy(struct backend_seat *backend)
{
	wl_list_remove(&backend->capabilities_changed.link);
	wl_list_remove(&backend->seat_destroyed.link);
	wl_list_remove(&backend->link);
	free(backend);
}

/* By now Weston has freed the seat's devices, and with them the list that pointer_moved was in. */
static void
handle_seat_destroyed(struct wl_listener *listener, void *data)
{
	struct backend_seat *backend = wl_container_of(listener, backend, seat_destroyed);
	struct devices *devices = backend->shell->devices;

	backend_seat_destroy(backend);
	update_touch_presence(devices);
}

static void
backend_seat_create(struct devices *devices, struct weston_seat *seat)
{
	struct backend_seat *backend = allocate(sizeof *backend);

	backend->shell = devices->shell;
	backend->seat = seat;
	backend->keyboard_grab.interface = &keyboard_grab_interface;
	backend->pointer_grab.interface = &pointer_grab_interface;
	backend->touch_grab.interface = &touch_grab_interface;
	wl_list_insert(&devices->seats, &backend->link);
	listen_to(&seat->updated_caps_signal, &backend->capabilities_changed,
	          handle_capabilities_changed);
	listen_to(&seat->destroy_signal, &backend->seat_destroyed, handle_seat_destroyed);
	grab_new_devices(backend);
}

static void
handle_seat_created(struct wl_listener *listener, void *data)
{
	backend_seat_create(wl_container_of(listener, (struct devices *)NULL, seat_created), data);
}

void
devices_set_calibration(struct devices *devices, const struct calibration *calibration)
{
	devices->calibration = *calibration;
}

void
devices_divert_touches(struct devices *devices, bool are_diverted)
{
	devices->diverts_touches = are_diverted;
}

struct devices *
devices_create(struct shell *shell)
{
	struct devices *devices = allocate(sizeof *devices);
	struct weston_seat *seat;

	devices->shell = shell;
	devices->calibration = NO_CALIBRATION;
	wl_list_init(&devices->seats);
	wl_list_for_each (seat, &shell->compositor->seat_list, link) {
		if (seat != &shell->seat->base)
			backend_seat_create(devices, seat);
	}
	update_touch_presence(devices);
	listen_to(&shell->compositor->seat_created_signal, &devices->seat_created,
	          handle_seat_created);
	return devices;
}

void
devices_destroy(struct devices *devices)
{
	struct backend_seat *backend, *next;

	wl_list_for_each_safe (backend, next, &devices->seats, link) {
		if (backend->keyboard_grab.keyboard)
			weston_keyboard_end_grab(backend->keyboard_grab.keyboard);
		if (backend->touch_grab.touch)
			weston_touch_end_grab(backend->touch_grab.touch);
		if (backend->pointer_grab.pointer) {
			wl_list_remove(&backend->pointer_moved.link);
			weston_pointer_end_grab(backend->pointer_grab.pointer);
		}
		backend_seat_destroy(backend);
	}
	wl_list_remove(&devices->seat_created.link);
	free(devices);
}
