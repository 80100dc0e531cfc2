/* Weston takes pixels only from a client, so the shell connects to Weston to show a picture. */
#pragma once

#include "shell.h"
#include "splash/picture.h"

typedef void (*internal_client_ready_func)(struct weston_surface *surface, void *data);

/* Takes over the picture's descriptor. Calls `ready` later, with a surface that has the picture. */
struct internal_client *internal_client_create(struct shell *shell, struct picture picture,
                                               internal_client_ready_func ready, void *data);
/* Destroys the surface and its views too. */
void internal_client_destroy(struct internal_client *internal);
