/* The mullion_shell_v1 global: the browser's requests, and the events that go back. */
#pragma once

#include "shell.h"

struct control *control_create(struct shell *shell);
void control_destroy(struct control *control);
