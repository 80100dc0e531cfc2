#include "clients/toplevel-list.h"

#include <stdio.h>

#include "clients/toplevel.h"
#include "mullion-shell-v1-server.h"

#define PING_INTERVAL_MS 2000
/* With the two lengths below, a list fits in the socket's buffer even if nobody reads it. */
#define MAX_PROGRAMS 64
#define APP_ID_SIZE 256
#define TITLE_SIZE 1024

struct toplevel_list {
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
	struct toplevel_list *list = data;
	struct toplevel *toplevel;
	unsigned count = 0;

	list->send_idle = NULL;
	if (!list->watcher)
		return;
	wl_list_for_each (toplevel, &list->shell->toplevels, link) {
		if (toplevel->program && toplevel->program->token[0] && count++ < MAX_PROGRAMS)
			send_program(list->watcher, toplevel->program);
	}
	mullion_shell_v1_send_programs_listed(list->watcher);
	list->watcher = NULL;
	list->has_changed = false;
	if (count > 0 && !list->is_pinging) {
		list->is_pinging = true;
		wl_event_source_timer_update(list->ping_timer, PING_INTERVAL_MS);
	}
}

static void
send_if_due(struct toplevel_list *list)
{
	if (list->watcher && list->has_changed && !list->send_idle)
		list->send_idle = shell_add_idle(list->shell, send_list, list);
}

void
toplevel_list_mark_changed(struct toplevel_list *list)
{
	list->has_changed = true;
	send_if_due(list);
}

void
toplevel_list_watch(struct toplevel_list *list, struct wl_resource *watcher)
{
	list->watcher = watcher;
	list->has_changed |= !watcher;
	send_if_due(list);
}

static int
ping_all(void *data)
{
	struct toplevel_list *list = data;
	struct toplevel *toplevel;

	list->is_pinging = false;
	wl_list_for_each (toplevel, &list->shell->toplevels, link) {
		if (toplevel->program) {
			program_ping(toplevel->program);
			list->is_pinging = true;
		}
	}
	if (list->is_pinging)
		wl_event_source_timer_update(list->ping_timer, PING_INTERVAL_MS);
	return 0;
}

struct toplevel_list *
toplevel_list_create(struct shell *shell)
{
	struct toplevel_list *list = allocate(sizeof *list);

	list->shell = shell;
	/* A browser that restores a scene needs the list even if it is empty. */
	list->has_changed = true;
	list->ping_timer = shell_add_timer(shell, ping_all, list);
	return list;
}

void
toplevel_list_destroy(struct toplevel_list *list)
{
	if (list->send_idle)
		wl_event_source_remove(list->send_idle);
	wl_event_source_remove(list->ping_timer);
	free(list);
}
