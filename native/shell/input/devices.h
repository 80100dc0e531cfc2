/*
 * Grabs the real devices on each of the backend's seats, and passes their input to the shell's
 * seat.
 */
#pragma once

#include "shell.h"

struct devices *devices_create(struct shell *shell);
void devices_destroy(struct devices *devices);
