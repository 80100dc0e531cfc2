/* Weston takes pixels only from a client, so the shell is one of its own to show a picture. */
#pragma once

#include "picture.h"
#include "shell.h"

typedef void (*own_client_ready_func)(struct weston_surface *surface, void *data);

/* Takes over the picture's descriptor. Calls `ready` later, with a surface that holds it. */
struct own_client *own_client_create(struct shell *shell, struct picture picture,
                                     own_client_ready_func ready, void *data);
/* The surface and its views go with it. */
void own_client_destroy(struct own_client *own);
