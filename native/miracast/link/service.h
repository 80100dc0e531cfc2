/* All that the link does for one sink. It ends with the sink's connection, and leaves nothing. */
#pragma once

#include "config.h"
#include "pin.h"

/* Takes the descriptor. `ended` must free the service. */
struct service *service_new(int fd, const struct config *config, struct lockout *lockout,
                            void (*ended)(void *user_data), void *user_data);
void service_free(struct service *service);
