/* The protocol of sd_notify(3). Without NOTIFY_SOCKET, these do nothing. */
#pragma once

/* Takes systemd's variables out of the environment, so that no child speaks for the unit. */
void systemd_begin(void);
void systemd_notify(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* Feeds the unit's watchdog. Mullion mends a hang itself, so systemd only watches this loop. */
void systemd_advance(void);
