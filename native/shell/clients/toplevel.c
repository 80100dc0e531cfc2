#include "clients/toplevel.h"

#include <string.h>
#include <sys/param.h>

#include "clients/access.h"
#include "clients/check-window.h"
#include "splash/last-frame.h"
#include "windows/frame-throttle.h"
#include "windows/stack.h"
#include "windows/window.h"

/* The browser begins the title of each of its windows with this prefix. */
#define TOKEN_PREFIX "mullion-"

struct weston_geometry
toplevel_get_geometry(const struct toplevel *toplevel)
{
	struct weston_geometry drawn = weston_surface_get_bounding_box(toplevel->surface);
	struct weston_geometry stated =
	        toplevel->desktop_surface
	                ? weston_desktop_surface_get_geometry(toplevel->desktop_surface)
	                : drawn;
	int left = MAX(drawn.x, stated.x),
	    right = MIN(drawn.x + drawn.width, stated.x + stated.width);
	int top = MAX(drawn.y, stated.y),
	    bottom = MIN(drawn.y + drawn.height, stated.y + stated.height);

	if (!toplevel->program)
		return stated;
	/* xdg-shell clips the geometry to what is drawn, but libweston does not. */
	return left < right && top < bottom
	               ? (struct weston_geometry){ left, top, right - left, bottom - top }
	               : drawn;
}

struct weston_view *
toplevel_create_view(struct toplevel *toplevel)
{
	if (toplevel->desktop_surface)
		return weston_desktop_surface_create_view(toplevel->desktop_surface);
	return weston_view_create(toplevel->surface);
}

void
toplevel_destroy_view(struct toplevel *toplevel, struct weston_view *view)
{
	compat_surface_release_old_buffer(view->surface);
	if (toplevel->desktop_surface)
		weston_desktop_surface_unlink_view(view);
	weston_view_destroy(view);
}

void
toplevel_handle_raised(struct toplevel *toplevel)
{
	if (toplevel->desktop_surface)
		weston_desktop_surface_propagate_layer(toplevel->desktop_surface);
}

void
toplevel_set_activated(struct toplevel *toplevel, bool activated)
{
	if (toplevel->desktop_surface)
		weston_desktop_surface_set_activated(toplevel->desktop_surface, activated);
}

/* The shell chooses a program's token, so no program can pass for a widget by its title. */
static const char *
get_token(struct toplevel *toplevel)
{
	return toplevel->program ? toplevel->program->token
	                         : weston_desktop_surface_get_title(toplevel->desktop_surface);
}

static void
find_window(struct toplevel *toplevel)
{
	const char *token = toplevel->window || !compat_surface_has_content(toplevel->surface)
	                            ? NULL
	                            : get_token(toplevel);
	struct window *window = token ? stack_find_by_token(toplevel->shell->stack, token) : NULL;

	if (window)
		window_attach(window, toplevel);
}

void
toplevels_find_windows(struct shell *shell)
{
	struct toplevel *toplevel;

	wl_list_for_each (toplevel, &shell->toplevels, link)
		find_window(toplevel);
}

void
toplevel_update(struct toplevel *toplevel)
{
	if (toplevel->program)
		program_handle_commit(toplevel->program);
	if (!toplevel->window)
		find_window(toplevel);
	else if (compat_surface_has_content(toplevel->surface))
		window_handle_content(toplevel->window);
	else
		window_detach(toplevel->window);
}

/*
 * A toplevel of the browser's with any other title is a GTK dialog that a page has managed to open.
 * The shell would never show it, and the page would wait for good. Closing the dialog cancels it.
 */
static void
close_if_dialog(struct toplevel *toplevel)
{
	const char *title;

	if (toplevel->program || toplevel->window || !compat_surface_has_content(toplevel->surface))
		return;
	title = get_token(toplevel);
	if (!title || strncmp(title, TOKEN_PREFIX, strlen(TOKEN_PREFIX)) != 0)
		weston_desktop_surface_close(toplevel->desktop_surface);
}

/* The check window is never composed, so nothing else would let Chromium draw in it again. */
static void
answer_if_check(struct toplevel *toplevel)
{
	struct wl_list callbacks;

	if (toplevel->program || !compat_surface_has_content(toplevel->surface) ||
	    !surface_is_check_window(toplevel->surface))
		return;
	wl_list_init(&callbacks);
	compat_surface_take_frame_callbacks(toplevel->surface, &callbacks);
	frame_throttle_complete_callbacks(toplevel->shell, &callbacks);
	wl_signal_emit(&toplevel->shell->events.check_drawn, NULL);
}

/* The supervisor passes this line on to the doctor. */
static void
log_buffer_type(struct toplevel *toplevel)
{
	const char *type = compat_surface_get_buffer_type(toplevel->surface);

	if (toplevel->program || !type)
		return;
	if (strcmp(type, toplevel->shell->buffer_type) != 0)
		weston_log("The browser's buffers: %s\n", type);
	toplevel->shell->buffer_type = type;
}

/* libweston-desktop's own callback skips the commits that attach no buffer, or take it away. */
static void
handle_committed(struct wl_listener *listener, void *data)
{
	struct toplevel *toplevel = wl_container_of(listener, toplevel, committed);

	toplevel_update(toplevel);
	close_if_dialog(toplevel);
	if (toplevel->window)
		log_buffer_type(toplevel);
	else
		answer_if_check(toplevel);
}

struct toplevel *
toplevel_create(struct shell *shell, struct weston_surface *surface,
                struct weston_desktop_surface *desktop_surface)
{
	struct toplevel *toplevel = allocate(sizeof *toplevel);

	toplevel->shell = shell;
	toplevel->surface = surface;
	toplevel->desktop_surface = desktop_surface;
	wl_list_insert(shell->toplevels.prev, &toplevel->link);
	listen_to(&surface->commit_signal, &toplevel->committed, handle_committed);
	if (!desktop_surface ||
	    !access_is_browser(shell->access, wl_resource_get_client(surface->resource)))
		toplevel->program = program_create(toplevel);
	else
		last_frame_watch(shell->last_frame, wl_resource_get_client(surface->resource));
	return toplevel;
}

void
toplevel_destroy(struct toplevel *toplevel)
{
	if (toplevel->window)
		window_detach(toplevel->window);
	wl_list_remove(&toplevel->committed.link);
	wl_list_remove(&toplevel->link);
	if (toplevel->program)
		program_destroy(toplevel->program);
	free(toplevel);
}
