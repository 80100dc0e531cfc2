/* Tells a program that it is full screen, without libweston's check of its size. */
#pragma once

#include "shell.h"

/* Needed for as long as full_screen_state_set is used. */
struct wl_protocol_logger *full_screen_state_create(struct shell *shell);
void full_screen_state_set(struct weston_desktop_surface *surface, bool is_full_screen);
