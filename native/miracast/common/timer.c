#include "timer.h"

static gboolean
handle_timeout(gpointer data)
{
	struct timer *timer = data;

	timer->id = 0;
	timer->callback(timer->user_data);
	return G_SOURCE_REMOVE;
}

void
timer_start(struct timer *timer, guint milliseconds, void (*callback)(void *), void *user_data)
{
	timer_stop(timer);
	*timer = (struct timer){ g_timeout_add(milliseconds, handle_timeout, timer), callback,
		                 user_data };
}

void
timer_stop(struct timer *timer)
{
	g_clear_handle_id(&timer->id, g_source_remove);
}
