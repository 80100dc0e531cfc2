/* Positions, scales and crops a window's view, by the window's bounds and area. */
#pragma once

#include "shell.h"

/* Returns whether the view has moved. */
bool view_transform_update(struct window *window);
