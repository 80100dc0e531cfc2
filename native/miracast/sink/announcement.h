/* Announces the sink over mDNS, whenever Avahi runs. */
#pragma once

#include <gio/gio.h>

#ifdef HAVE_AVAHI
/* NULL for an address that no other machine can reach. */
struct announcement *announcement_start(const char *name, GInetSocketAddress *address);
void announcement_stop(struct announcement *announcement);
#else
static inline struct announcement *
announcement_start(const char *name, GInetSocketAddress *address)
{
	return NULL;
}

static inline void
announcement_stop(struct announcement *announcement)
{
}
#endif
