/* Injects any key into the window that has the keys, whatever the keymap. */
#pragma once

#include "shell.h"

/* As mullion_shell_v1.send_key describes it. */
void typing_send_key(struct weston_keyboard *keyboard, const char *keysym_name, uint32_t code,
                     uint32_t modifiers, bool pressed);
