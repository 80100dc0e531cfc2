#include "input/idle.h"

struct idle {
	struct shell *shell;
	struct wl_event_source *timer;
	int timeout_ms;
};

void
idle_handle_input(struct idle *idle)
{
	wl_event_source_timer_update(idle->timer, idle->timeout_ms);
}

void
idle_set_timeout(struct idle *idle, uint32_t milliseconds)
{
	idle->timeout_ms = milliseconds > INT32_MAX ? INT32_MAX : milliseconds;
	idle_handle_input(idle);
}

static int
handle_timeout(void *data)
{
	struct idle *idle = data;

	wl_signal_emit(&idle->shell->events.idle, NULL);
	return 0;
}

struct idle *
idle_create(struct shell *shell)
{
	struct idle *idle = allocate(sizeof *idle);

	idle->shell = shell;
	idle->timer = shell_add_timer(shell, handle_timeout, idle);
	return idle;
}

void
idle_destroy(struct idle *idle)
{
	wl_event_source_remove(idle->timer);
	free(idle);
}
