/*
 * waylandsink waits only 100 ms for its first configure, and then draws. If Weston was busy for
 * that long, libweston disconnects it. So until the acknowledgement, libweston's listener to a
 * commit runs between two of ours, which hide the buffer from it.
 */
#include "compat/compat.h"

#include <string.h>

#include "util.h"

/* These are requests of xdg_surface. */
enum {
	GET_TOPLEVEL_OPCODE = 1,
	ACK_CONFIGURE_OPCODE = 4
};

struct unconfigured {
	struct wl_listener before_commit, after_commit, surface_destroyed;
	struct weston_buffer *buffer;
};

static void
hide_buffer(struct wl_listener *listener, void *data)
{
	struct unconfigured *state = wl_container_of(listener, state, before_commit);
	struct weston_surface *surface = data;

	state->buffer = surface->buffer_ref.buffer;
	surface->buffer_ref.buffer = NULL;
}

static void
restore_buffer(struct wl_listener *listener, void *data)
{
	struct unconfigured *state = wl_container_of(listener, state, after_commit);
	struct weston_surface *surface = data;

	surface->buffer_ref.buffer = state->buffer;
}

static void
stop_hiding(struct wl_listener *listener, void *data)
{
	struct unconfigured *state = wl_container_of(listener, state, surface_destroyed);

	wl_list_remove(&state->before_commit.link);
	wl_list_remove(&state->after_commit.link);
	wl_list_remove(&state->surface_destroyed.link);
	free(state);
}

static void
start_hiding(struct weston_surface *surface)
{
	struct unconfigured *state = allocate(sizeof *state);

	state->before_commit.notify = hide_buffer;
	wl_list_insert(&surface->commit_signal.listener_list, &state->before_commit.link);
	listen_to(&surface->commit_signal, &state->after_commit, restore_buffer);
	listen_to(&surface->destroy_signal, &state->surface_destroyed, stop_hiding);
}

static void
follow_request(void *data, enum wl_protocol_logger_type direction,
               const struct wl_protocol_logger_message *message)
{
	int opcode = message->message_opcode;
	struct weston_desktop_surface *desktop_surface;
	struct weston_surface *surface;
	struct wl_listener *hiding;

	if (direction != WL_PROTOCOL_LOGGER_REQUEST ||
	    (opcode != GET_TOPLEVEL_OPCODE && opcode != ACK_CONFIGURE_OPCODE) ||
	    strcmp(wl_resource_get_class(message->resource), "xdg_surface") != 0 ||
	    !(desktop_surface = wl_resource_get_user_data(message->resource)))
		return;
	surface = weston_desktop_surface_get_surface(desktop_surface);
	if ((hiding = wl_signal_get(&surface->destroy_signal, stop_hiding)))
		stop_hiding(hiding, surface);
	if (opcode == GET_TOPLEVEL_OPCODE)
		start_hiding(surface);
}

struct wl_protocol_logger *
compat_allow_early_buffers(struct wl_display *display)
{
	return or_abort(wl_display_add_protocol_logger(display, follow_request, NULL));
}
