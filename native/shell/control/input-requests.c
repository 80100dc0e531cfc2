#include "control/input-requests.h"

#include <linux/input-event-codes.h>

#include "input/cursor.h"
#include "input/devices.h"
#include "input/key-injection.h"
#include "input/seat.h"

static struct shell *
get_shell(struct wl_resource *resource)
{
	return wl_resource_get_user_data(resource);
}

static void
handle_set_cursor_enabled(struct wl_client *client, struct wl_resource *resource, uint32_t enabled)
{
	cursor_set_enabled(get_shell(resource)->cursor, enabled);
}

static struct point
to_point(wl_fixed_t x, wl_fixed_t y)
{
	return (struct point){ wl_fixed_to_double(x), wl_fixed_to_double(y) };
}

static void
handle_move_cursor(struct wl_client *client, struct wl_resource *resource, wl_fixed_t x,
                   wl_fixed_t y)
{
	cursor_move(get_shell(resource)->cursor, to_point(x, y));
}

static void
handle_warp_cursor(struct wl_client *client, struct wl_resource *resource, wl_fixed_t x,
                   wl_fixed_t y)
{
	struct cursor *cursor = get_shell(resource)->cursor;

	cursor->pending_position = to_point(x, y);
	cursor->position_is_pending = true;
}

static void
handle_click(struct wl_client *client, struct wl_resource *resource)
{
	struct cursor *cursor = get_shell(resource)->cursor;

	if (cursor_press(cursor, BTN_LEFT))
		cursor_release(cursor, BTN_LEFT);
}

static void
handle_hold_button(struct wl_client *client, struct wl_resource *resource, uint32_t held)
{
	cursor_hold_button(get_shell(resource)->cursor, held);
}

static void
handle_enlarge_cursor(struct wl_client *client, struct wl_resource *resource, uint32_t height)
{
	cursor_enlarge(get_shell(resource)->cursor, height);
}

static void
scroll_axis(struct cursor *cursor, enum wl_pointer_axis axis, wl_fixed_t amount)
{
	struct weston_pointer_axis_event event = { .axis = axis,
		                                   .value = wl_fixed_to_double(amount) };

	if (amount != 0)
		cursor_scroll(cursor, event);
}

static void
handle_scroll(struct wl_client *client, struct wl_resource *resource, wl_fixed_t horizontal,
              wl_fixed_t vertical)
{
	struct shell *shell = get_shell(resource);

	scroll_axis(shell->cursor, WL_POINTER_AXIS_HORIZONTAL_SCROLL, horizontal);
	scroll_axis(shell->cursor, WL_POINTER_AXIS_VERTICAL_SCROLL, vertical);
	compat_notify_pointer_frame(&shell->seat->base);
}

static void
handle_send_key(struct wl_client *client, struct wl_resource *resource, const char *keysym,
                uint32_t code, uint32_t modifiers, uint32_t pressed)
{
	key_injection_send(weston_seat_get_keyboard(&get_shell(resource)->seat->base), keysym, code,
	                   modifiers, pressed);
}

static void
handle_ping_focused(struct wl_client *client, struct wl_resource *resource, uint32_t serial)
{
	struct weston_surface *focus =
	        weston_seat_get_keyboard(&get_shell(resource)->seat->base)->focus;
	struct weston_desktop_surface *surface =
	        focus ? weston_surface_get_desktop_surface(focus) : NULL;
	bool is_behind = surface &&
	                 weston_desktop_client_ping(weston_desktop_surface_get_client(surface)) > 0;

	mullion_shell_v1_send_done(resource, serial, is_behind ? "a ping is unanswered" : "");
}

static void
handle_divert_keys(struct wl_client *client, struct wl_resource *resource, struct wl_array *codes)
{
	if (wl_array_copy(&get_shell(resource)->seat->diverted_keys, codes) < 0)
		wl_client_post_no_memory(client);
}

static void
handle_set_keyboard_layout(struct wl_client *client, struct wl_resource *resource, uint32_t serial,
                           const char *layout)
{
	bool found = seat_set_layout(get_shell(resource)->seat, layout);

	mullion_shell_v1_send_done(resource, serial, found ? "" : "XKB has no such layout");
}

static void
handle_set_touch_calibration(struct wl_client *client, struct wl_resource *resource,
                             struct wl_array *matrix)
{
	if (matrix->size == sizeof(struct calibration))
		devices_set_calibration(get_shell(resource)->devices, matrix->data);
}

static void
handle_divert_touches(struct wl_client *client, struct wl_resource *resource, uint32_t serial,
                      uint32_t enabled)
{
	struct shell *shell = get_shell(resource);
	bool fails = enabled && !shell->seat->touch_device;

	devices_divert_touches(shell->devices, enabled && !fails);
	mullion_shell_v1_send_done(resource, serial, fails ? "no touch screen is connected" : "");
}

void
input_requests_add(struct mullion_shell_v1_interface *requests)
{
	requests->set_cursor_enabled = handle_set_cursor_enabled;
	requests->move_cursor = handle_move_cursor;
	requests->warp_cursor = handle_warp_cursor;
	requests->click = handle_click;
	requests->hold_button = handle_hold_button;
	requests->enlarge_cursor = handle_enlarge_cursor;
	requests->scroll = handle_scroll;
	requests->send_key = handle_send_key;
	requests->ping_focused = handle_ping_focused;
	requests->divert_keys = handle_divert_keys;
	requests->set_keyboard_layout = handle_set_keyboard_layout;
	requests->set_touch_calibration = handle_set_touch_calibration;
	requests->divert_touches = handle_divert_touches;
}
