/* Injects any key into the focused window, whatever the keymap. */
#pragma once

#include "shell.h"

/* The arguments are those of mullion_shell_v1.send_key. */
void key_injection_send(struct weston_keyboard *keyboard, const char *keysym_name, uint32_t code,
                        uint32_t modifiers, bool pressed);
