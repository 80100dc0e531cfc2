#pragma once

#include "report.h"

#define DEFAULT_OUTPUT "default"

/* Lists the names of `aplay -L` that are places for the sound to go, with the default first. */
void alsa_list_outputs(struct output_list *list);

/* Whether it goes straight to an HDMI or S/PDIF socket, past the card's volume controls. */
bool alsa_is_digital(const char *name);
