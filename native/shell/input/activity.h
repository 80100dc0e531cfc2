/* Tells the main process that a real device is in use, at a bounded rate. */
#pragma once

#include "shell.h"

struct activity *activity_create(struct shell *shell);
void activity_destroy(struct activity *activity);

void activity_note_input(struct activity *activity);
