/*
 * Announces to the browser's GTK that title bars are the compositor's job. GTK would otherwise make
 * one for a window that it never shows, and delay the start for that bar's fonts and icons.
 */
#pragma once

#include "shell.h"

struct wl_global *decoration_create(struct shell *shell);
