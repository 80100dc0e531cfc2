/* Lists the screen's modes, and changes to another. */
#pragma once

#include "shell.h"

struct mode {
	int32_t width, height, millihertz;
};

struct modes *modes_create(struct shell *shell);
void modes_destroy(struct modes *modes);

/* Gives the current mode, the preferred one, and then all. The caller releases the array. */
struct wl_array modes_list(const struct modes *modes);

/* The screen's changed signal follows, whether the screen takes the mode or not. */
void modes_switch(struct modes *modes, struct mode mode);
