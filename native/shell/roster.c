#include "roster.h"

#include <stdio.h>

#include "mullion-shell-v1-server.h"
#include "toplevel.h"

#define PING_INTERVAL_MS 2000
/* With the two lengths below, a list fits in the socket's buffer even if nobody reads it. */
#define MOST_PROGRAMS 64
#define APP_ID_SIZE 256
#define TITLE_SIZE 1024

struct roster {
	struct shell *shell;
	bool has_changed;
	struct wl_resource *watcher;
	struct wl_event_source *send_idle;
	struct wl_event_source *ping_timer;
	bool is_pinging;
};

static void
send_program(struct wl_resource *watcher, const struct program *program)
{
	struct weston_desktop_surface *surface = program->toplevel->desktop_surface;
	const char *whole_app_id = surface ? weston_desktop_surface_get_app_id(surface) : NULL;
	const char *whole_title = surface ? weston_desktop_surface_get_title(surface) : NULL;
	char app_id[APP_ID_SIZE], title[TITLE_SIZE];

	snprintf(app_id, sizeof app_id, "%s", whole_app_id ? whole_app_id : "");
	snprintf(title, sizeof title, "%s", whole_title ? whole_title : "");
	mullion_shell_v1_send_program(watcher, program->token,
	                              program->parent ? program->parent->token : "", program->pid,
	                              app_id, title, program->drawn.width, program->drawn.height,
	                              program->asks_full_screen, program->full_screen_requests,
	                              program_is_responsive(program));
}

static void
send_list(void *data)
{
	struct roster *roster = data;
	struct toplevel *toplevel;
	unsigned count = 0;

	roster->send_idle = NULL;
	if (!roster->watcher)
		return;
	wl_list_for_each (toplevel, &roster->shell->toplevels, link) {
		if (toplevel->program && toplevel->program->token[0] && count++ < MOST_PROGRAMS)
			send_program(roster->watcher, toplevel->program);
	}
	mullion_shell_v1_send_programs_listed(roster->watcher);
	roster->watcher = NULL;
	roster->has_changed = false;
	if (count > 0 && !roster->is_pinging) {
		roster->is_pinging = true;
		wl_event_source_timer_update(roster->ping_timer, PING_INTERVAL_MS);
	}
}

static void
send_if_due(struct roster *roster)
{
	if (roster->watcher && roster->has_changed && !roster->send_idle)
		roster->send_idle = shell_add_idle(roster->shell, send_list, roster);
}

void
roster_mark_changed(struct roster *roster)
{
	roster->has_changed = true;
	send_if_due(roster);
}

void
roster_watch(struct roster *roster, struct wl_resource *watcher)
{
	roster->watcher = watcher;
	roster->has_changed |= !watcher;
	send_if_due(roster);
}

static int
ping_all(void *data)
{
	struct roster *roster = data;
	struct toplevel *toplevel;

	roster->is_pinging = false;
	wl_list_for_each (toplevel, &roster->shell->toplevels, link) {
		if (toplevel->program) {
			program_ping(toplevel->program);
			roster->is_pinging = true;
		}
	}
	if (roster->is_pinging)
		wl_event_source_timer_update(roster->ping_timer, PING_INTERVAL_MS);
	return 0;
}

struct roster *
roster_create(struct shell *shell)
{
	struct roster *roster = allocate(sizeof *roster);

	roster->shell = shell;
	/* A browser that restores a scene must hear even that there is no program. */
	roster->has_changed = true;
	roster->ping_timer = shell_add_timer(shell, ping_all, roster);
	return roster;
}

void
roster_destroy(struct roster *roster)
{
	if (roster->send_idle)
		wl_event_source_remove(roster->send_idle);
	wl_event_source_remove(roster->ping_timer);
	free(roster);
}
