/* Handles the requests about the screen itself, and describes the screen to the browser. */
#pragma once

#include "mullion-shell-v1-server.h"

void screen_requests_add(struct mullion_shell_v1_interface *requests);

void screen_requests_describe(struct wl_resource *resource);
/* Sends the covered event, if anything covers the windows. */
void screen_requests_send_cover(struct wl_resource *resource);
