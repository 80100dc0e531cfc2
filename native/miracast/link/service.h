/* All that the link does for one sink. It ends with the sink's connection, and leaves nothing. */
#pragma once

#include "pin.h"
#include "places.h"

/* Takes the descriptor. `ended` must free the service. */
struct service *service_new(int fd, const struct places *places, struct lock *lock,
                            void (*ended)(void *owner), void *owner);
void service_free(struct service *service);
