/* Keeps the group's addresses apart from those that the box uses. All are in host byte order. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Whether it is private, and outside every network that the box is on or has a route to. */
bool networks_is_free(guint32 address);
/* The first address of a free /24, or 0. */
guint32 networks_choose(void);

guint32 networks_parse(const char *text);
char *networks_print(guint32 address);
