#include "head-start.h"

#include "feedback.h"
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
	struct wl_list asked;

	if (window->toplevel->program || has_place(window))
		return;
	wl_list_init(&asked);
	feedback_take(window->view->surface, &asked);
	if (wl_list_empty(&asked))
		return;
	feedback_present(window->shell->compositor, &window->owed_feedback, QUICK_REFRESH_MS);
	wl_list_insert_list(&window->owed_feedback, &asked);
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
		feedback_present(window->shell->compositor, &window->owed_feedback,
		                 window->shell->screen->refresh_ms);
}
