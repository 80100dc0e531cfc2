/* Puts a window's view where its place is. */
#pragma once

#include "shell.h"

/* A widget is cropped to its place. Another program's window is scaled to it, and centred. */
void fit_view(struct window *window);
