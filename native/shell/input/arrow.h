/* Draws the cursor where no window lies beneath it. */
#pragma once

#include "shell.h"

struct arrow *arrow_create(struct shell *shell);
void arrow_destroy(struct arrow *arrow);

void arrow_show(struct arrow *arrow, struct point tip);
void arrow_hide(struct arrow *arrow);
