#include "input/activity.h"

#define PAUSE_MS 100

struct activity {
	struct shell *shell;
	struct wl_event_source *timer;
	bool is_paused;
	/* Input has come during the pause. */
	bool is_owed;
};

void
activity_note_input(struct activity *activity)
{
	activity->is_owed = activity->is_paused;
	if (activity->is_paused)
		return;
	activity->is_paused = true;
	wl_event_source_timer_update(activity->timer, PAUSE_MS);
	wl_signal_emit(&activity->shell->events.input, NULL);
}

static int
handle_end_of_pause(void *data)
{
	struct activity *activity = data;

	activity->is_paused = false;
	if (activity->is_owed)
		activity_note_input(activity);
	return 0;
}

struct activity *
activity_create(struct shell *shell)
{
	struct activity *activity = allocate(sizeof *activity);

	activity->shell = shell;
	activity->timer = shell_add_timer(shell, handle_end_of_pause, activity);
	return activity;
}

void
activity_destroy(struct activity *activity)
{
	wl_event_source_remove(activity->timer);
	free(activity);
}
