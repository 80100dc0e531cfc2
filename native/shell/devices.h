/* Real input: grabs on each of the backend's seats, which pass all of it to the shell's seat. */
#pragma once

#include "shell.h"

struct devices *devices_create(struct shell *shell);
void devices_destroy(struct devices *devices);
