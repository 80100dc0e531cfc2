#include "input/seat.h"

#include "clients/toplevel.h"
#include "windows/stack.h"
#include "windows/window.h"

static void
activate(struct seat *seat, struct window *window, bool active)
{
	if (!window || !window->toplevel)
		return;
	if (!active)
		weston_seat_break_desktop_grabs(&seat->base);
	toplevel_set_activated(window->toplevel, active);
	weston_seat_set_keyboard_focus(&seat->base, active ? window->view->surface : NULL);
}

void
seat_set_focus(struct seat *seat, struct window *window)
{
	if (seat->focus == window)
		return;
	activate(seat, seat->focus, false);
	seat->focus = window;
	activate(seat, window, true);
}

void
seat_handle_window_attached(struct seat *seat, struct window *window)
{
	if (seat->focus == window)
		activate(seat, window, true);
}

void
seat_handle_window_detaching(struct seat *seat, struct window *window)
{
	if (seat->focus == window)
		weston_seat_set_keyboard_focus(&seat->base, NULL);
}

void
seat_handle_press(struct seat *seat, struct weston_view *view)
{
	struct window *window = stack_find_by_view(seat->shell->stack, view);

	if (window)
		window_handle_press(window);
}

static void
handle_touch(struct weston_touch *touch, const struct timespec *time, void *data)
{
	struct seat *seat = data;

	/* Bindings also run for the hidden seats, whose touches come again on the shell's seat. */
	if (touch->seat == &seat->base)
		seat_handle_press(seat, touch->focus);
}

void
seat_set_touch_present(struct seat *seat, bool present)
{
	if (present == (seat->touch_device != NULL))
		return;
	if (present) {
		seat->touch_device = compat_seat_add_touch(&seat->base);
	} else {
		compat_seat_remove_touch(seat->touch_device);
		seat->touch_device = NULL;
	}
}

bool
seat_set_layout(struct seat *seat, const char *layout)
{
	struct xkb_rule_names names = { .layout = layout };
	struct xkb_keymap *keymap = xkb_keymap_new_from_names(seat->shell->compositor->xkb_context,
	                                                      &names, XKB_KEYMAP_COMPILE_NO_FLAGS);

	if (!keymap)
		return false;
	compat_seat_set_keymap(&seat->base, keymap);
	xkb_keymap_unref(keymap);
	seat->has_own_layout = true;
	return true;
}

bool
seat_diverts_key(struct seat *seat, uint32_t code)
{
	uint32_t *diverted;

	wl_array_for_each (diverted, &seat->diverted_keys) {
		if (*diverted == code)
			return true;
	}
	return false;
}

void
seat_handle_key(struct seat *seat, struct xkb_keymap *keymap, uint32_t code, bool pressed)
{
	struct weston_keyboard *keyboard = weston_seat_get_keyboard(&seat->base);

	if (pressed)
		seat->went_down_diverted[code] = seat_diverts_key(seat, code);
	if (seat->went_down_diverted[code]) {
		struct diverted_key key = { code, pressed };

		wl_signal_emit(&seat->shell->events.key_diverted, &key);
		return;
	}
	/* When Weston runs in a window, this is how the desktop's layout arrives. */
	if (!seat->has_own_layout && keymap != keyboard->xkb_info->keymap)
		compat_seat_set_keymap(&seat->base, keymap);
	compat_notify_key(&seat->base, code, pressed);
}

struct seat *
seat_create(struct shell *shell)
{
	struct weston_compositor *compositor = shell->compositor;
	struct seat *seat = allocate(sizeof *seat);

	seat->shell = shell;
	wl_array_init(&seat->diverted_keys);
	if (!compat_seat_init(&seat->base, compositor, "mullion")) {
		weston_log("fatal: cannot make a keyboard. Is the XKB data installed?\n");
		exit(EXIT_FAILURE);
	}
	seat->touch_binding =
	        weston_compositor_add_touch_binding(compositor, 0, handle_touch, seat);
	return seat;
}

void
seat_destroy(struct seat *seat)
{
	weston_binding_destroy(seat->touch_binding);
	seat_set_touch_present(seat, false);
	compat_seat_release(&seat->base);
	wl_array_release(&seat->diverted_keys);
	free(seat);
}
