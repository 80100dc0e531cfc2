#include "toplevel.h"

#include <string.h>
#include <sys/param.h>

#include "access.h"
#include "stack.h"
#include "window.h"

/* How each title begins that the main process gives a window. */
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
	/* xdg-shell has it cut to what is drawn, which libweston leaves undone. */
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

/* Another program cannot take a widget's place by its title. */
static const char *
get_token(struct toplevel *toplevel)
{
	return toplevel->program ? toplevel->program->token
	                         : weston_desktop_surface_get_title(toplevel->desktop_surface);
}

static void
find_place(struct toplevel *toplevel)
{
	const char *token = toplevel->window || !compat_surface_has_content(toplevel->surface)
	                            ? NULL
	                            : get_token(toplevel);
	struct window *window = token ? stack_find_by_token(toplevel->shell->stack, token) : NULL;

	if (window)
		window_attach(window, toplevel);
}

void
toplevels_find_places(struct shell *shell)
{
	struct toplevel *toplevel;

	wl_list_for_each (toplevel, &shell->toplevels, link)
		find_place(toplevel);
}

void
toplevel_update(struct toplevel *toplevel)
{
	if (toplevel->program)
		program_handle_commit(toplevel->program);
	if (!toplevel->window)
		find_place(toplevel);
	else if (compat_surface_has_content(toplevel->surface))
		window_handle_content(toplevel->window);
	else
		window_detach(toplevel->window);
}

/*
 * A window of the browser's with any other title is a dialog of GTK's that a page has got past the
 * main process. It would never be shown, and its page would wait for good. Closing it cancels it.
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

/* bin/mullion passes this line on to the doctor. */
static void
log_kind_of_buffers(struct toplevel *toplevel)
{
	const char *kind = compat_surface_get_buffer_type(toplevel->surface);

	if (toplevel->program || !kind)
		return;
	if (strcmp(kind, toplevel->shell->kind_of_buffers) != 0)
		weston_log("The browser's buffers: %s\n", kind);
	toplevel->shell->kind_of_buffers = kind;
}

/* libweston-desktop's own callback skips the commits that attach no buffer, or take it away. */
static void
handle_committed(struct wl_listener *listener, void *data)
{
	struct toplevel *toplevel = wl_container_of(listener, toplevel, committed);

	toplevel_update(toplevel);
	close_if_dialog(toplevel);
	if (toplevel->window)
		log_kind_of_buffers(toplevel);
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
