#include "input/key-injection.h"

#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#define EVDEV_OFFSET 8
/* A character that no keyboard has is sent as KEY_UNKNOWN. */
#define FALLBACK_CODE 240

struct key_combination {
	uint32_t code;
	xkb_mod_mask_t modifiers;
};

static bool
find_on_key(struct xkb_keymap *keymap, xkb_layout_index_t layout, xkb_keycode_t key,
            xkb_keysym_t keysym, struct key_combination *combination)
{
	for (xkb_level_index_t level = 0;
	     level < xkb_keymap_num_levels_for_key(keymap, key, layout); level++) {
		const xkb_keysym_t *keysyms;

		if (xkb_keymap_key_get_syms_by_level(keymap, key, layout, level, &keysyms) == 1 &&
		    keysyms[0] == keysym &&
		    xkb_keymap_key_get_mods_for_level(keymap, key, layout, level,
		                                      &combination->modifiers, 1) == 1) {
			combination->code = key - EVDEV_OFFSET;
			return true;
		}
	}
	return false;
}

/* Some programs read evdev codes, so a keysym that comes with a code must be on that key. */
static bool
find_combination(struct weston_keyboard *keyboard, xkb_keysym_t keysym, uint32_t code,
                 struct key_combination *combination)
{
	struct xkb_keymap *keymap = keyboard->xkb_info->keymap;
	xkb_keycode_t first = code ? code + EVDEV_OFFSET : EVDEV_OFFSET + 1;
	xkb_keycode_t last = code ? first : EVDEV_OFFSET + FALLBACK_CODE;

	for (xkb_keycode_t key = first; key <= last; key++) {
		if (find_on_key(keymap, keyboard->modifiers.group, key, keysym, combination))
			return true;
	}
	return false;
}

/* Gives the focused client alone a keymap with just this key. */
static bool
override_keymap(struct weston_keyboard *keyboard, xkb_keysym_t keysym, uint32_t code)
{
	int fd = memfd_create("keymap", MFD_CLOEXEC);
	int length =
	        dprintf(fd,
	                "xkb_keymap { xkb_keycodes { minimum = 8; maximum = 800; <K> = %u; };"
	                " xkb_types { type \"ONE_LEVEL\" { modifiers = none; }; }; xkb_compat { };"
	                " xkb_symbols { key <K> { type = \"ONE_LEVEL\", [ %#x ] }; }; };%c",
	                code + EVDEV_OFFSET, keysym, '\0');

	if (length > 0)
		compat_keyboard_override_keymap(keyboard, fd, length);
	if (fd >= 0)
		close(fd);
	return length > 0;
}

void
key_injection_send(struct weston_keyboard *keyboard, const char *keysym_name, uint32_t code,
                   uint32_t modifiers, bool pressed)
{
	xkb_keysym_t keysym = xkb_keysym_from_name(keysym_name, XKB_KEYSYM_NO_FLAGS);
	struct key_combination combination;
	bool is_missing = !find_combination(keyboard, keysym, code, &combination);
	struct wl_display *display = keyboard->seat->compositor->wl_display;
	uint32_t serial;

	if (is_missing)
		combination = (struct key_combination){ code ? code : FALLBACK_CODE, 0 };
	if (keysym == XKB_KEY_NoSymbol ||
	    (is_missing && !override_keymap(keyboard, keysym, combination.code)))
		return;
	/* Caps Lock on a real keyboard must not change what is typed. */
	weston_keyboard_send_modifiers(keyboard, wl_display_next_serial(display),
	                               combination.modifiers | modifiers, 0, 0,
	                               keyboard->modifiers.group);
	serial = compat_keyboard_send_key(keyboard, combination.code, pressed);
	if (is_missing)
		compat_keyboard_restore_keymap(keyboard);
	weston_keyboard_send_modifiers(keyboard, serial, keyboard->modifiers.mods_depressed,
	                               keyboard->modifiers.mods_latched,
	                               keyboard->modifiers.mods_locked, keyboard->modifiers.group);
}
