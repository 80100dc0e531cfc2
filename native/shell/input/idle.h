/* Emits the idle event when there has been no input for a while. */
#pragma once

#include "shell.h"

struct idle *idle_create(struct shell *shell);
void idle_destroy(struct idle *idle);

/* A timeout of 0 turns the event off. */
void idle_set_timeout(struct idle *idle, uint32_t milliseconds);
void idle_handle_input(struct idle *idle);
