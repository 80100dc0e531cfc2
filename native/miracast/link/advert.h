/* What makes the radio a Wi-Fi Display sink to those who look for one. */
#pragma once

#include "supplicant.h"
#include "wishes.h"

struct advert *advert_new(struct supplicant *supplicant, const struct wishes *wishes,
                          GError **error);
/* Fails if listening would cut the box off its Wi-Fi network. Calling it again renews it. */
bool advert_show(struct advert *advert, GError **error);
void advert_hide(struct advert *advert);
/* Puts the supplicant's settings back. */
void advert_free(struct advert *advert);
