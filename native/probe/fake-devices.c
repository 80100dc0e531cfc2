/* Fakes a keyboard, a mouse and a touch screen, through the calls that libinput's backend uses. */
#include <stdio.h>
#include <string.h>

#include "probe.h"

struct fake_devices {
	struct probe *probe;
	struct weston_seat seat;
	bool plugged;
	/* The device is NULL while there is no touch screen. */
	struct weston_touch_device *touch;
};

static void
plug(struct fake_devices *devices, bool with_touch)
{
	if (devices->plugged)
		return;
	devices->plugged = compat_seat_init(&devices->seat, devices->probe->compositor, "fake");
	if (with_touch)
		devices->touch = compat_seat_add_touch(&devices->seat);
}

static void
unplug(struct fake_devices *devices)
{
	if (!devices->plugged)
		return;
	devices->plugged = false;
	if (devices->touch)
		compat_seat_remove_touch(devices->touch);
	devices->touch = NULL;
	compat_seat_release(&devices->seat);
}

/* A touch screen reports positions without the screen's rotation. */
static struct point
apply_rotation(struct fake_devices *devices, struct point point)
{
	/* A vector is four floats in every version, under different names. */
	union {
		float f[4];
		struct weston_vector vector;
	} at = { .f = { point.x, point.y, 0, 1 } };

	weston_matrix_transform(&probe_get_output(devices->probe)->inverse_matrix, &at.vector);
	return (struct point){ at.f[0], at.f[1] };
}

static void
touch(struct fake_devices *devices, int finger, struct point point, int phase)
{
	compat_notify_touch(devices->touch, finger, apply_rotation(devices, point), phase);
	compat_notify_touch_frame(devices->touch);
}

static bool
send_input(struct fake_devices *devices, const char *command)
{
	struct weston_seat *seat = &devices->seat;
	struct weston_pointer_axis_event axis = { .axis = WL_POINTER_AXIS_VERTICAL_SCROLL };
	struct point point;
	int code, state;

	if (sscanf(command, "key %d %d", &code, &state) == 2) {
		compat_notify_key(seat, code, state);
	} else if (sscanf(command, "press %d", &code) == 1) {
		compat_notify_key(seat, code, true);
		compat_notify_key(seat, code, false);
	} else if (sscanf(command, "button %d %d", &code, &state) == 2) {
		compat_notify_button(seat, code, state);
	} else if (sscanf(command, "wheel %lf", &axis.value) == 1) {
		compat_notify_axis(seat, axis);
		compat_notify_pointer_frame(seat);
	} else if (sscanf(command, "mouse %lf %lf", &point.x, &point.y) == 2) {
		compat_notify_mouse_motion_by(seat, point);
	} else if (devices->touch &&
	           sscanf(command, "touch %d %d %lf %lf", &code, &state, &point.x, &point.y) == 4) {
		touch(devices, code, point, state);
	} else if (devices->touch && sscanf(command, "tap %lf %lf", &point.x, &point.y) == 2) {
		touch(devices, 0, point, WL_TOUCH_DOWN);
		touch(devices, 0, point, WL_TOUCH_UP);
	} else {
		return false;
	}
	return true;
}

bool
fake_devices_run(struct fake_devices *devices, const char *command)
{
	if (strcmp(command, "plug") == 0)
		plug(devices, false);
	else if (strcmp(command, "plug touch") == 0)
		plug(devices, true);
	else if (strcmp(command, "unplug") == 0)
		unplug(devices);
	else
		return devices->plugged && send_input(devices, command);
	return true;
}

struct fake_devices *
fake_devices_create(struct probe *probe)
{
	struct fake_devices *devices = allocate(sizeof *devices);

	devices->probe = probe;
	return devices;
}

void
fake_devices_destroy(struct fake_devices *devices)
{
	unplug(devices);
	free(devices);
}
