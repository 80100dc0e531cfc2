#include "head-start.h"

#include "screen.h"
#include "toplevel.h"
#include "window.h"

/* Chromium waits four ticks for a page, and with shorter ones would draw a blank frame first. */
#define QUICK_REFRESH_MS 8

static bool
has_place(const struct window *window)
{
	return window->current.area.width > 0 || window->current.leader;
}

void
head_start_notice_frame(struct window *window)
{
	struct weston_surface *surface = window->view->surface;
	struct wl_list *lists[] = { &surface->feedback_list, &surface->pending.feedback_list };

	if (!COMPAT_CAN_PRESENT_FEEDBACK || window->toplevel->program || has_place(window))
		return;
	for (size_t i = 0; i < sizeof lists / sizeof *lists; i++) {
		if (wl_list_empty(lists[i]))
			continue;
		compat_present_feedback(window->shell->compositor, &window->owed_feedback,
		                        QUICK_REFRESH_MS);
		wl_list_insert_list(&window->owed_feedback, lists[i]);
		wl_list_init(lists[i]);
	}
}

void
head_start_notice_place(struct window *window)
{
	if (has_place(window))
		head_start_end(window);
}

void
head_start_end(struct window *window)
{
	if (!wl_list_empty(&window->owed_feedback))
		compat_present_feedback(window->shell->compositor, &window->owed_feedback,
		                        window->shell->screen->refresh_ms);
}
