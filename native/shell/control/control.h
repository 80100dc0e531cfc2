/* Serves mullion_shell_v1: handles the browser's requests, and sends it the shell's events. */
#pragma once

#include "shell.h"

struct control *control_create(struct shell *shell);
void control_destroy(struct control *control);
