/* Advertises the radio as a Wi-Fi Display sink. */
#pragma once

#include "options.h"
#include "supplicant.h"

struct advert *advert_new(struct supplicant *supplicant, const struct options *options,
                          GError **error);
/* Fails if listening would cut the box off its Wi-Fi network. Calling it again renews it. */
bool advert_show(struct advert *advert, GError **error);
void advert_hide(struct advert *advert);
/* Puts the supplicant's settings back. */
void advert_free(struct advert *advert);
