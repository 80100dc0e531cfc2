/* Draws a cursor that can be seen from a sofa, whatever the cursor theme and the page say. */
#pragma once

#include "shell.h"

/* The height is in pixels. Returns NULL if there is no memory for the picture. */
struct large_arrow *large_arrow_create(struct shell *shell, int height);
void large_arrow_destroy(struct large_arrow *arrow);

void large_arrow_move(struct large_arrow *arrow, struct point tip);
