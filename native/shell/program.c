#include "program.h"

#include <stdio.h>

#include "roster.h"
#include "screen.h"
#include "toplevel.h"

/* The third goes out when the first has had two of the roster's intervals. */
#define PINGS_UNTIL_UNRESPONSIVE 3

static void
mark_changed(struct program *program)
{
	roster_mark_changed(program->toplevel->shell->roster);
}

static bool
is_same_size(struct weston_size a, struct weston_size b)
{
	return a.width == b.width && a.height == b.height;
}

static void
send_configure(struct program *program, struct weston_size size, bool full_screen)
{
	struct weston_desktop_surface *surface = program->toplevel->desktop_surface;

	if (is_same_size(size, program->configured) && full_screen == program->is_full_screen &&
	    !program->has_left_size)
		return;
	program->has_left_size = false;
	program->configured = size;
	program->is_full_screen = full_screen;
	weston_desktop_surface_set_size(surface, size.width, size.height);
	weston_desktop_surface_set_fullscreen(surface, full_screen);
}

static void
send_next_configure(void *data)
{
	struct program *program = data;

	program->configure_idle = NULL;
	send_configure(program, program->next_size, program->next_full_screen);
}

/* libweston disconnects a full-screen client that is for one commit larger than it was told to be.
 */
void
program_configure(struct program *program, struct weston_size size, bool full_screen)
{
	bool fits = program->drawn.width > 0 && program->drawn.width <= size.width &&
	            program->drawn.height <= size.height;

	program->next_size = size;
	program->next_full_screen = full_screen && (fits || program->asks_full_screen);
	if (!program->toplevel->desktop_surface || program->configure_idle)
		return;
	if (!program->is_full_screen || is_same_size(size, program->configured)) {
		send_next_configure(program);
		return;
	}
	/* waylandsink starts to resize before it acknowledges, so the state must go in an earlier
	 * event. */
	send_configure(program, program->configured, false);
	program->configure_idle =
	        shell_add_idle(program->toplevel->shell, send_next_configure, program);
}

/* Until it has a place, it is offered the one that it will most likely get. */
static void
suggest_first_size(struct program *program)
{
	struct weston_geometry viewport = program->toplevel->shell->screen->viewport;
	struct weston_size screen = { viewport.width, viewport.height }, its_own = { 0, 0 };
	bool is_dialog = program->parent && !program->asks_full_screen;

	if (!program->toplevel->window)
		program_configure(program, is_dialog ? its_own : screen, program->asks_full_screen);
}

void
program_handle_commit(struct program *program)
{
	static unsigned long last_number;
	struct weston_geometry geometry = toplevel_get_geometry(program->toplevel);
	struct weston_size drawn = { geometry.width, geometry.height };
	bool has_content = toplevel_has_content(program->toplevel);

	if (has_content == (program->token[0] != '\0') && is_same_size(drawn, program->drawn))
		return;
	/* Qt drops its size when its screen is replaced. It is then offered that size once more. */
	if (!program->parent && is_same_size(program->drawn, program->configured))
		program->has_left_size = true;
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

	/* The fullscreen shell has no way to ask. */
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

struct program *
program_create(struct toplevel *toplevel)
{
	struct program *program = allocate(sizeof *program);

	program->toplevel = toplevel;
	wl_client_get_credentials(wl_resource_get_client(toplevel->surface->resource),
	                          &program->pid, NULL, NULL);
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
	if (program->configure_idle)
		wl_event_source_remove(program->configure_idle);
	wl_list_remove(&program->metadata_changed.link);
	mark_changed(program);
	free(program);
}
