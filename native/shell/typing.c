#include "typing.h"

#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#define EVDEV_OFFSET 8
/* KEY_UNKNOWN, for a character that no keyboard has. */
#define SPARE_CODE 240

struct stroke {
	uint32_t code;
	xkb_mod_mask_t modifiers;
};

static bool
find_on_key(struct xkb_keymap *keymap, xkb_layout_index_t layout, xkb_keycode_t key,
            xkb_keysym_t keysym, struct stroke *stroke)
{
	for (xkb_level_index_t level = 0;
	     level < xkb_keymap_num_levels_for_key(keymap, key, layout); level++) {
		const xkb_keysym_t *keysyms;

		if (xkb_keymap_key_get_syms_by_level(keymap, key, layout, level, &keysyms) == 1 &&
		    keysyms[0] == keysym &&
		    xkb_keymap_key_get_mods_for_level(keymap, key, layout, level,
		                                      &stroke->modifiers, 1) == 1) {
			stroke->code = key - EVDEV_OFFSET;
			return true;
		}
	}
	return false;
}

/* Programs that read evdev codes need the usual one, so a key that has one is looked for there. */
static bool
find_stroke(struct weston_keyboard *keyboard, xkb_keysym_t keysym, uint32_t code,
            struct stroke *stroke)
{
	struct xkb_keymap *keymap = keyboard->xkb_info->keymap;
	xkb_keycode_t first = code ? code + EVDEV_OFFSET : EVDEV_OFFSET + 1;
	xkb_keycode_t last = code ? first : EVDEV_OFFSET + SPARE_CODE;

	for (xkb_keycode_t key = first; key <= last; key++) {
		if (find_on_key(keymap, keyboard->modifiers.group, key, keysym, stroke))
			return true;
	}
	return false;
}

/* Gives the focused client alone a keymap with just this key. */
static bool
lend_keymap(struct weston_keyboard *keyboard, xkb_keysym_t keysym, uint32_t code)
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
typing_send_key(struct weston_keyboard *keyboard, const char *keysym_name, uint32_t code,
                uint32_t modifiers, bool pressed)
{
	xkb_keysym_t keysym = xkb_keysym_from_name(keysym_name, XKB_KEYSYM_NO_FLAGS);
	struct stroke stroke;
	bool is_lent = !find_stroke(keyboard, keysym, code, &stroke);
	struct wl_display *display = keyboard->seat->compositor->wl_display;
	uint32_t serial;

	if (is_lent)
		stroke = (struct stroke){ code ? code : SPARE_CODE, 0 };
	if (keysym == XKB_KEY_NoSymbol || (is_lent && !lend_keymap(keyboard, keysym, stroke.code)))
		return;
	/* Caps Lock on a real keyboard must not change what is typed. */
	weston_keyboard_send_modifiers(keyboard, wl_display_next_serial(display),
	                               stroke.modifiers | modifiers, 0, 0,
	                               keyboard->modifiers.group);
	serial = compat_keyboard_send_key(keyboard, stroke.code, pressed);
	if (is_lent)
		compat_keyboard_restore_keymap(keyboard);
	weston_keyboard_send_modifiers(keyboard, serial, keyboard->modifiers.mods_depressed,
	                               keyboard->modifiers.mods_latched,
	                               keyboard->modifiers.mods_locked, keyboard->modifiers.group);
}
