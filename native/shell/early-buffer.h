/* Lets a window draw before it has acknowledged its first configure. */
#pragma once

#include "shell.h"

struct wl_protocol_logger *early_buffer_create(struct shell *shell);
