/* The shell and the probe share these helpers. */
#pragma once

#include <libweston/libweston.h>
#include <stdlib.h>

/* The shell's objects are small: without memory for one, Weston is lost anyway. */
static inline void *
or_abort(void *object)
{
	if (!object)
		abort();
	return object;
}

static inline void *
allocate(size_t size)
{
	return or_abort(calloc(1, size));
}

static inline bool
geometry_equals(struct weston_geometry a, struct weston_geometry b)
{
	return a.x == b.x && a.y == b.y && a.width == b.width && a.height == b.height;
}

/* Converts the protocol's 16.16 numbers. wl_fixed has too few bits of fraction for a scale. */
static inline double
from_fixed_16_16(int32_t value)
{
	return value / 65536.0;
}

static inline void
listen_to(struct wl_signal *signal, struct wl_listener *listener, wl_notify_func_t notify)
{
	listener->notify = notify;
	wl_signal_add(signal, listener);
}

/* Handles a protocol's destructor request. */
static inline void
destroy_resource(struct wl_client *client, struct wl_resource *resource)
{
	wl_resource_destroy(resource);
}
