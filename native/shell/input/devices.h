/*
 * Grabs the real devices on each of the backend's seats, and passes their input to the shell's
 * seat.
 */
#pragma once

#include "input/calibration.h"
#include "shell.h"

struct devices *devices_create(struct shell *shell);
void devices_destroy(struct devices *devices);

void devices_set_calibration(struct devices *devices, const struct calibration *calibration);
/* While touches are diverted, each is only reported, as it came and without its release. */
void devices_divert_touches(struct devices *devices, bool are_diverted);
