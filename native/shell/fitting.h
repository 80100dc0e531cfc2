/* From a window's frame and area to where its surface lies on the screen. */
#pragma once

#include "shell.h"

/* Returns whether the view has moved. */
bool fit_view(struct window *window);
