/* Handles the requests of mullion_shell_v1 that inject or route input. */
#pragma once

#include "mullion-shell-v1-server.h"

void input_requests_add(struct mullion_shell_v1_interface *requests);
