/* Handles the requests of mullion_window_v1. */
#pragma once

#include "shell.h"

void window_requests_bind(struct shell *shell, struct wl_client *client, uint32_t id,
                          const char *token);
