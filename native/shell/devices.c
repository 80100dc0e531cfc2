#include "devices.h"

#include <linux/input-event-codes.h>

#include "cursor.h"
#include "idle.h"
#include "screen.h"
#include "seat.h"

#define MAX_FINGERS 32

struct devices {
	struct shell *shell;
	struct wl_list sources; /* source::link */
	struct wl_listener seat_created;
};

/* One of the backend's seats. */
struct source {
	struct shell *shell;
	struct weston_seat *seat;
	struct wl_list link; /* devices::sources */
	struct wl_listener capabilities_changed;
	struct wl_listener seat_destroyed;
	struct wl_listener pointer_moved;

	struct weston_keyboard_grab keyboard_grab;
	struct weston_pointer_grab pointer_grab;
	struct weston_touch_grab touch_grab;

	/* What the shell's seat was told is down, to be let go if the device is unplugged. */
	bool key_is_down[KEY_CNT];
	bool button_is_down[KEY_CNT];
	bool finger_is_down[MAX_FINGERS];
};

static void
handle_key(struct weston_keyboard_grab *grab, const struct timespec *time, uint32_t code,
           uint32_t state)
{
	struct source *source = wl_container_of(grab, source, keyboard_grab);
	bool pressed = state == WL_KEYBOARD_KEY_STATE_PRESSED;

	if (code >= KEY_CNT || source->key_is_down[code] == pressed)
		return;
	source->key_is_down[code] = pressed;
	idle_handle_input(source->shell->idle);
	seat_handle_key(source->shell->seat, grab->keyboard->xkb_info->keymap, code, pressed);
}

static void
ignore_modifiers(struct weston_keyboard_grab *grab, uint32_t serial, uint32_t depressed,
                 uint32_t latched, uint32_t locked, uint32_t group)
{
	/* The shell's seat works them out from the keys. */
}

static void
release_keys(struct weston_keyboard_grab *grab)
{
	for (uint32_t code = 0; code < KEY_CNT; code++)
		handle_key(grab, NULL, code, WL_KEYBOARD_KEY_STATE_RELEASED);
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
handle_motion(struct weston_pointer_grab *grab, const struct timespec *time,
              struct weston_pointer_motion_event *event)
{
	struct source *source = wl_container_of(grab, source, pointer_grab);

	/* A mouse moves on from the cursor. A desktop's pointer has a place of its own to follow.
	 */
	if (event->mask & WESTON_POINTER_MOTION_REL_UNACCEL)
		compat_pointer_set_position(grab->pointer, source->shell->cursor->position);
	weston_pointer_move(grab->pointer, event);
}

static void
handle_pointer_moved(struct wl_listener *listener, void *data)
{
	struct source *source = wl_container_of(listener, source, pointer_moved);

	if (source->shell->screen->is_turning)
		return;
	idle_handle_input(source->shell->idle);
	cursor_move(source->shell->cursor, compat_pointer_get_position(data));
}

static void
handle_button(struct weston_pointer_grab *grab, const struct timespec *time, uint32_t button,
              uint32_t state)
{
	struct source *source = wl_container_of(grab, source, pointer_grab);
	bool pressed = state == WL_POINTER_BUTTON_STATE_PRESSED;

	if (button >= KEY_CNT || source->button_is_down[button] == pressed)
		return;
	idle_handle_input(source->shell->idle);
	if (!pressed)
		cursor_release(source->shell->cursor, button);
	source->button_is_down[button] = pressed && cursor_press(source->shell->cursor, button);
}

static void
handle_axis(struct weston_pointer_grab *grab, const struct timespec *time,
            struct weston_pointer_axis_event *event)
{
	struct source *source = wl_container_of(grab, source, pointer_grab);

	idle_handle_input(source->shell->idle);
	cursor_scroll(source->shell->cursor, event);
}

static void
handle_axis_source(struct weston_pointer_grab *grab, uint32_t axis_source)
{
	struct source *source = wl_container_of(grab, source, pointer_grab);

	compat_notify_axis_source(&source->shell->seat->base, axis_source);
}

static void
handle_pointer_frame(struct weston_pointer_grab *grab)
{
	struct source *source = wl_container_of(grab, source, pointer_grab);

	compat_notify_pointer_frame(&source->shell->seat->base);
}

static void
release_buttons(struct weston_pointer_grab *grab)
{
	for (uint32_t button = 0; button < KEY_CNT; button++)
		handle_button(grab, NULL, button, WL_POINTER_BUTTON_STATE_RELEASED);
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
	struct source *source = wl_container_of(grab, source, touch_grab);
	struct weston_touch_device *device = source->shell->seat->touch_device;

	if (!device || id < 0 || id >= MAX_FINGERS ||
	    source->finger_is_down[id] == (type == WL_TOUCH_DOWN))
		return;
	source->finger_is_down[id] = type != WL_TOUCH_UP;
	idle_handle_input(source->shell->idle);
	compat_notify_touch(device, id, position, type);
}

static void
handle_touch_down(struct weston_touch_grab *grab, const struct timespec *time, int id,
                  COMPAT_TOUCH_PARAMETERS)
{
	forward_touch(grab, id, COMPAT_TOUCH_POINT, WL_TOUCH_DOWN);
}

static void
handle_touch_motion(struct weston_touch_grab *grab, const struct timespec *time, int id,
                    COMPAT_TOUCH_PARAMETERS)
{
	forward_touch(grab, id, COMPAT_TOUCH_POINT, WL_TOUCH_MOTION);
}

static void
handle_touch_up(struct weston_touch_grab *grab, const struct timespec *time, int id)
{
	forward_touch(grab, id, (struct point){ 0 }, WL_TOUCH_UP);
	/* Weston drops the touch focus with the last finger, and with it a later frame. */
	grab->interface->frame(grab);
}

static void
handle_touch_frame(struct weston_touch_grab *grab)
{
	struct source *source = wl_container_of(grab, source, touch_grab);

	if (source->shell->seat->touch_device)
		compat_notify_touch_frame(source->shell->seat->touch_device);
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
	struct source *source;
	bool present = false;

	wl_list_for_each (source, &devices->sources, link)
		present |= weston_seat_get_touch(source->seat) != NULL;
	seat_set_touch_present(devices->shell->seat, present);
}

/* A seat keeps its keyboard, pointer and touch once it has had them, so each is grabbed once. */
static void
grab_new_devices(struct source *source)
{
	struct weston_keyboard *keyboard = weston_seat_get_keyboard(source->seat);
	struct weston_pointer *pointer = weston_seat_get_pointer(source->seat);
	struct weston_touch *touch = weston_seat_get_touch(source->seat);

	if (keyboard && !source->keyboard_grab.keyboard)
		weston_keyboard_start_grab(keyboard, &source->keyboard_grab);
	if (touch && !source->touch_grab.touch)
		weston_touch_start_grab(touch, &source->touch_grab);
	if (pointer && !source->pointer_grab.pointer) {
		weston_pointer_start_grab(pointer, &source->pointer_grab);
		listen_to(&pointer->motion_signal, &source->pointer_moved, handle_pointer_moved);
	}
}

static void
handle_capabilities_changed(struct wl_listener *listener, void *data)
{
	struct source *source = wl_container_of(listener, source, capabilities_changed);

	grab_new_devices(source);
	update_touch_presence(source->shell->devices);
}

static void
source_destroy(struct source *source)
{
	wl_list_remove(&source->capabilities_changed.link);
	wl_list_remove(&source->seat_destroyed.link);
	wl_list_remove(&source->link);
	free(source);
}

/* By now Weston has freed the seat's devices, and with them the list that pointer_moved was in. */
static void
handle_seat_destroyed(struct wl_listener *listener, void *data)
{
	struct source *source = wl_container_of(listener, source, seat_destroyed);
	struct devices *devices = source->shell->devices;

	source_destroy(source);
	update_touch_presence(devices);
}

static void
source_create(struct devices *devices, struct weston_seat *seat)
{
	struct source *source = allocate(sizeof *source);

	source->shell = devices->shell;
	source->seat = seat;
	source->keyboard_grab.interface = &keyboard_grab_interface;
	source->pointer_grab.interface = &pointer_grab_interface;
	source->touch_grab.interface = &touch_grab_interface;
	wl_list_insert(&devices->sources, &source->link);
	listen_to(&seat->updated_caps_signal, &source->capabilities_changed,
	          handle_capabilities_changed);
	listen_to(&seat->destroy_signal, &source->seat_destroyed, handle_seat_destroyed);
	grab_new_devices(source);
}

static void
handle_seat_created(struct wl_listener *listener, void *data)
{
	source_create(wl_container_of(listener, (struct devices *)NULL, seat_created), data);
}

struct devices *
devices_create(struct shell *shell)
{
	struct devices *devices = allocate(sizeof *devices);
	struct weston_seat *seat;

	devices->shell = shell;
	wl_list_init(&devices->sources);
	wl_list_for_each (seat, &shell->compositor->seat_list, link) {
		if (seat != &shell->seat->base)
			source_create(devices, seat);
	}
	update_touch_presence(devices);
	listen_to(&shell->compositor->seat_created_signal, &devices->seat_created,
	          handle_seat_created);
	return devices;
}

void
devices_destroy(struct devices *devices)
{
	struct source *source, *next;

	wl_list_for_each_safe (source, next, &devices->sources, link) {
		if (source->keyboard_grab.keyboard)
			weston_keyboard_end_grab(source->keyboard_grab.keyboard);
		if (source->touch_grab.touch)
			weston_touch_end_grab(source->touch_grab.touch);
		if (source->pointer_grab.pointer) {
			wl_list_remove(&source->pointer_moved.link);
			weston_pointer_end_grab(source->pointer_grab.pointer);
		}
		source_destroy(source);
	}
	wl_list_remove(&devices->seat_created.link);
	free(devices);
}
