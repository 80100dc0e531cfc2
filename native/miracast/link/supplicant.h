/* wpa_supplicant's control interface, for the radio that does Wi-Fi Direct. */
#pragma once

#include "config.h"
#include "wpa-parser.h"

typedef void (*event_handler)(void *user_data, const struct event *event);

struct supplicant *supplicant_open(const struct config *config, event_handler handle,
                                   void *user_data, GError **error);
/* Gives the reply, or NULL if there is none or it reports a failure. */
char *supplicant_request(struct supplicant *supplicant, const char *format, ...)
        G_GNUC_PRINTF(2, 3);
bool supplicant_command(struct supplicant *supplicant, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Takes an event that is waiting, before the handler would get it. */
bool supplicant_take_event(struct supplicant *supplicant, struct event *event);
/* Whether the same radio is, or is getting, on a Wi-Fi network. */
bool supplicant_has_network(struct supplicant *supplicant);
void supplicant_close(struct supplicant *supplicant);
