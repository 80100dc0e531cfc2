#include "output/modes.h"

#include <string.h>

#include "output/screen.h"
#include "windows/frame-throttle.h"

/* The list must fit into one Wayland message. */
#define MAX_MODES 256
#define STEP_MS 4
#define HOLD_MS 1000

struct modes {
	struct shell *shell;
	struct mode wanted;
	struct wl_event_source *timer;
};

static struct mode
describe(const struct weston_mode *mode)
{
	return (struct mode){ mode->width, mode->height, (int32_t)mode->refresh };
}

static void
add(struct wl_array *list, const struct weston_mode *mode)
{
	if (list->size < MAX_MODES * sizeof(struct mode))
		*(struct mode *)or_abort(wl_array_add(list, sizeof(struct mode))) = describe(mode);
}

struct wl_array
modes_list(const struct modes *modes)
{
	struct screen *screen = modes->shell->screen;
	struct weston_output *output = screen->output;
	struct weston_mode *mode;
	struct wl_array list;

	wl_array_init(&list);
	if (!output)
		return list;
	add(&list, output->current_mode);
	/* A window on a desktop has the size that its user gives it. */
	if (!compat_output_is_display(output)) {
		add(&list, output->current_mode);
		add(&list, output->current_mode);
		return list;
	}
	add(&list, screen->first_mode);
	wl_list_for_each (mode, &output->mode_list, link)
		add(&list, mode);
	return list;
}

/* Of two modes that look alike, the kernel lists the progressive one first. */
static struct weston_mode *
find(struct weston_output *output, struct mode wanted)
{
	struct weston_mode *mode;

	wl_list_for_each (mode, &output->mode_list, link) {
		struct mode one = describe(mode);

		if (memcmp(&one, &wanted, sizeof one) == 0)
			return mode;
	}
	return NULL;
}

/* Weston 10 frees the buffers of a frame that is still on its way, so the switch waits for it. */
static int
try_switch(void *data)
{
	struct modes *modes = data;
	struct shell *shell = modes->shell;
	struct screen *screen = shell->screen;
	struct weston_mode *mode = screen->output ? find(screen->output, modes->wanted) : NULL;

	if (mode && mode != screen->output->current_mode) {
		if (!compat_output_is_at_rest(screen->output)) {
			frame_throttle_hold_screen(shell->frame_throttle, HOLD_MS);
			wl_event_source_timer_update(modes->timer, STEP_MS);
			return 0;
		}
		frame_throttle_release_screen(shell->frame_throttle);
		screen->has_composed = false;
		if (compat_output_set_mode(screen->output, mode))
			return 0;
	}
	wl_signal_emit(&screen->changed, screen);
	return 0;
}

void
modes_switch(struct modes *modes, struct mode mode)
{
	modes->wanted = mode;
	try_switch(modes);
}

struct modes *
modes_create(struct shell *shell)
{
	struct modes *modes = allocate(sizeof *modes);

	modes->shell = shell;
	modes->timer = shell_add_timer(shell, try_switch, modes);
	return modes;
}

void
modes_destroy(struct modes *modes)
{
	wl_event_source_remove(modes->timer);
	free(modes);
}
