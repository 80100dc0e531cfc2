#include "timer.h"

static gboolean
handle_timeout(gpointer data)
{
	struct timer *timer = data;

	timer->source = NULL;
	timer->callback(timer->user_data);
	return G_SOURCE_REMOVE;
}

void
timer_start(struct timer *timer, guint milliseconds, void (*callback)(void *), void *user_data)
{
	timer_stop(timer);
	*timer = (struct timer){ g_timeout_source_new(milliseconds), callback, user_data };
	g_source_set_callback(timer->source, handle_timeout, timer, NULL);
	g_source_attach(timer->source, g_main_context_get_thread_default());
	g_source_unref(timer->source);
}

void
timer_stop(struct timer *timer)
{
	g_clear_pointer(&timer->source, g_source_destroy);
}
