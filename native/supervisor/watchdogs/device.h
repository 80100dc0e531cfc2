/* The hardware watchdog of recovery.watchdog_device, which resets the box unless it is fed. */
#pragma once

#include <stdbool.h>

/* Does nothing if the path is empty or a device is open. Logs why it cannot be opened. */
void device_open(const char *path);
void device_advance(bool can_mend);
/* Turns the watchdog off, where its driver allows that. */
void device_close(void);
