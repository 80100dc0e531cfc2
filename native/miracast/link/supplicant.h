/* wpa_supplicant's control interface, for the radio that does Wi-Fi Direct. */
#pragma once

#include "places.h"
#include "reports.h"

typedef void (*event_handler)(void *owner, const struct event *event);

struct supplicant *supplicant_open(const struct places *places, event_handler handle, void *owner,
                                   GError **error);
/* Gives the reply, or NULL if there is none or it tells of a failure. */
char *supplicant_ask(struct supplicant *supplicant, const char *format, ...) G_GNUC_PRINTF(2, 3);
bool supplicant_tell(struct supplicant *supplicant, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Takes an event that is waiting, before the handler would get it. */
bool supplicant_take_event(struct supplicant *supplicant, struct event *event);
/* Whether the same radio is, or is getting, on a Wi-Fi network. */
bool supplicant_has_network(struct supplicant *supplicant);
void supplicant_close(struct supplicant *supplicant);
