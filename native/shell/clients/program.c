#include "clients/program.h"

#include <math.h>
#include <stdio.h>

#include "clients/toplevel-list.h"
#include "clients/toplevel.h"
#include "output/screen.h"

/* The third ping goes out when the first has been unanswered for two ping intervals. */
#define PINGS_UNTIL_UNRESPONSIVE 3
/*
 * In a smaller window, a player's letterboxed picture can be 0 pixels high, which is a protocol
 * error.
 */
#define MIN_SIDE 16
/* This is the largest texture of a small GPU. A page can make its video larger than any buffer. */
#define MAX_SIDE 4096

static void
mark_changed(struct program *program)
{
	toplevel_list_mark_changed(program->toplevel->shell->toplevel_list);
}

static bool
is_same_size(struct weston_size a, struct weston_size b)
{
	return a.width == b.width && a.height == b.height;
}

/* Keeps the aspect ratio where it can. The view's scale makes up for the difference in size. */
static struct weston_size
limit_size(struct weston_size size, struct weston_geometry viewport)
{
	double max_side = fmax(MAX_SIDE, fmax(viewport.width, viewport.height)), scale;

	if (size.width == 0)
		return size;
	scale = fmax(1, MIN_SIDE / fmin(size.width, size.height));
	scale = fmin(scale, max_side / fmax(size.width, size.height));
	return (struct weston_size){ fmax(round(size.width * scale), MIN_SIDE),
		                     fmax(round(size.height * scale), MIN_SIDE) };
}

void
program_configure(struct program *program, struct weston_size size, bool full_screen)
{
	struct weston_desktop_surface *surface = program->toplevel->desktop_surface;

	size = limit_size(size, program->toplevel->shell->screen->viewport);
	if (!surface || (is_same_size(size, program->configured) &&
	                 full_screen == program->is_full_screen && !program->needs_configure))
		return;
	program->needs_configure = false;
	program->configured = size;
	program->is_full_screen = full_screen;
	weston_desktop_surface_set_size(surface, size.width, size.height);
	compat_set_full_screen(surface, full_screen);
}

/* A program without a window is offered the size that it will most likely get. */
static void
suggest_first_size(struct program *program)
{
	struct weston_geometry viewport = program->toplevel->shell->screen->viewport;
	struct weston_size screen = { viewport.width, viewport.height }, any_size = { 0, 0 };
	bool is_dialog = program->parent && !program->asks_full_screen;

	if (!program->toplevel->window)
		program_configure(program, is_dialog ? any_size : screen,
		                  program->asks_full_screen);
}

void
program_handle_commit(struct program *program)
{
	static unsigned long last_number;
	struct weston_geometry geometry = toplevel_get_geometry(program->toplevel);
	struct weston_size drawn = { geometry.width, geometry.height };
	bool has_content = compat_surface_has_content(program->toplevel->surface);

	if (has_content == (program->token[0] != '\0') && is_same_size(drawn, program->drawn))
		return;
	/* Qt drops its size when its screen is replaced, so the shell offers that size again. */
	if (!program->parent && is_same_size(program->drawn, program->configured))
		program->needs_configure = true;
	program->drawn = drawn;
	if (!has_content)
		program->token[0] = '\0';
	else if (!program->token[0])
		snprintf(program->token, sizeof program->token, "#%lu", ++last_number);
	mark_changed(program);
}

void
program_set_parent(struct program *program, struct program *parent)
{
	program->parent = parent == program ? NULL : parent;
	suggest_first_size(program);
}

void
program_ask_full_screen(struct program *program, bool is_wanted)
{
	program->asks_full_screen = is_wanted;
	program->full_screen_requests++;
	suggest_first_size(program);
	mark_changed(program);
}

void
program_close(struct program *program)
{
	struct toplevel *toplevel = program->toplevel;

	/* The fullscreen shell has no event that asks a client to close. */
	if (toplevel->desktop_surface)
		weston_desktop_surface_close(toplevel->desktop_surface);
	else
		wl_client_destroy(wl_resource_get_client(toplevel->surface->resource));
}

bool
program_is_responsive(const struct program *program)
{
	return program->unanswered_pings < PINGS_UNTIL_UNRESPONSIVE;
}

void
program_ping(struct program *program)
{
	struct weston_desktop_surface *surface = program->toplevel->desktop_surface;

	if (!surface || !program_is_responsive(program) ||
	    weston_desktop_client_ping(weston_desktop_surface_get_client(surface)) < 0)
		return;
	if (++program->unanswered_pings == PINGS_UNTIL_UNRESPONSIVE)
		mark_changed(program);
}

void
program_handle_pong(struct program *program)
{
	if (!program_is_responsive(program))
		mark_changed(program);
	program->unanswered_pings = 0;
}

static void
handle_metadata_changed(struct wl_listener *listener, void *data)
{
	mark_changed(wl_container_of(listener, (struct program *)NULL, metadata_changed));
}

/* libwayland calls this before it destroys the client's surfaces. */
static void
handle_client_destroyed(struct wl_listener *listener, void *data)
{
	struct program *program = wl_container_of(listener, program, client_destroyed);

	program->is_disconnected = true;
}

struct program *
program_create(struct toplevel *toplevel)
{
	struct program *program = allocate(sizeof *program);
	struct wl_client *client = wl_resource_get_client(toplevel->surface->resource);

	program->toplevel = toplevel;
	wl_client_get_credentials(client, &program->pid, NULL, NULL);
	program->client_destroyed.notify = handle_client_destroyed;
	wl_client_add_destroy_listener(client, &program->client_destroyed);
	program->metadata_changed.notify = handle_metadata_changed;
	wl_list_init(&program->metadata_changed.link);
	if (toplevel->desktop_surface)
		weston_desktop_surface_add_metadata_listener(toplevel->desktop_surface,
		                                             &program->metadata_changed);
	suggest_first_size(program);
	return program;
}

void
program_destroy(struct program *program)
{
	struct toplevel *other;

	wl_list_for_each (other, &program->toplevel->shell->toplevels, link) {
		if (other->program && other->program->parent == program)
			other->program->parent =
			        program->parent == other->program ? NULL : program->parent;
	}
	wl_list_remove(&program->metadata_changed.link);
	wl_list_remove(&program->client_destroyed.link);
	mark_changed(program);
	free(program);
}
