/*
 * libweston disconnects a full-screen client that is larger than its configure for even one commit.
 * No order of configures avoids that: waylandsink moves its picture before it resizes it, also when
 * a stream changes shape by itself. The shell scales every program to fit, and needs no such check.
 * So libweston is given the state "resizing", which it does not check and which the shell has no
 * other use for. That is replaced with "full screen" as the event leaves.
 */
#include "compat/compat.h"

#include <string.h>

#include "util.h"

/* These are the same in xdg-shell and in its unstable version 6. */
enum {
	CONFIGURE_OPCODE = 0,
	STATES_ARGUMENT = 2,
	STATE_FULLSCREEN = 2,
	STATE_RESIZING = 3
};

static bool
is_xdg_toplevel(struct wl_resource *resource)
{
	const char *class = wl_resource_get_class(resource);

	return strcmp(class, "xdg_toplevel") == 0 || strcmp(class, "zxdg_toplevel_v6") == 0;
}

static void
replace_state(void *data, enum wl_protocol_logger_type direction,
              const struct wl_protocol_logger_message *message)
{
	uint32_t *state;

	if (direction != WL_PROTOCOL_LOGGER_EVENT || message->message_opcode != CONFIGURE_OPCODE ||
	    !is_xdg_toplevel(message->resource))
		return;
	wl_array_for_each (state, message->arguments[STATES_ARGUMENT].a) {
		if (*state == STATE_RESIZING)
			*state = STATE_FULLSCREEN;
	}
}

struct wl_protocol_logger *
compat_rewrite_full_screen_state(struct wl_display *display)
{
	return or_abort(wl_display_add_protocol_logger(display, replace_state, NULL));
}

void
compat_set_full_screen(struct weston_desktop_surface *surface, bool is_full_screen)
{
	weston_desktop_surface_set_resizing(surface, is_full_screen);
}
