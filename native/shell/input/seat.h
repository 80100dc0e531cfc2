/* Owns the one seat that clients see, and its keyboard focus. */
#pragma once

#include <linux/input-event-codes.h>

#include "shell.h"

struct seat {
	struct weston_seat base;
	struct shell *shell;
	/* The focused window may have no toplevel yet. */
	struct window *focus;

	struct weston_binding *touch_binding;
	/* The seat has touch only with a touch screen, since sites change their layout for it. */
	struct weston_touch_device *touch_device;
	struct wl_array diverted_keys;
	bool went_down_diverted[KEY_CNT];
	bool has_own_layout;
};

struct diverted_key {
	uint32_t code;
	bool pressed;
};

struct seat *seat_create(struct shell *shell);
void seat_destroy(struct seat *seat);

void seat_set_focus(struct seat *seat, struct window *window);
void seat_handle_window_attached(struct seat *seat, struct window *window);
void seat_handle_window_detaching(struct seat *seat, struct window *window);

/* A button or a finger is about to go down on this view, which may be NULL. */
void seat_handle_press(struct seat *seat, struct weston_view *view);

void seat_set_touch_present(struct seat *seat, bool present);

/* Returns false if XKB has no such layout. */
bool seat_set_layout(struct seat *seat, const char *layout);
/* Handles a key of a real keyboard or remote control. The keymap is that device's. */
void seat_handle_key(struct seat *seat, struct xkb_keymap *keymap, uint32_t code, bool pressed);
bool seat_diverts_key(struct seat *seat, uint32_t code);
