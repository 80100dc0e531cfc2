#include "stack.h"

#include <string.h>

#include "screen.h"
#include "seat.h"
#include "toplevel.h"
#include "window.h"

#define UNSEEN_FRAME_MS 16

void
stack_add(struct stack *stack, struct window *window)
{
	wl_list_insert(&stack->windows, &window->link);
}

void
stack_remove(struct stack *stack, struct window *window)
{
	if (stack->pending_focus == window)
		stack->pending_focus = NULL;
	wl_list_remove(&window->link);
}

struct window *
stack_find_by_token(struct stack *stack, const char *token)
{
	struct window *window;

	wl_list_for_each (window, &stack->windows, link) {
		if (strcmp(window->token, token) == 0)
			return window;
	}
	return NULL;
}

struct window *
stack_find_by_view(struct stack *stack, struct weston_view *view)
{
	struct window *window;

	if (!view)
		return NULL;
	while (view->geometry.parent)
		view = view->geometry.parent;
	wl_list_for_each (window, &stack->windows, link) {
		if (window->view == view)
			return window;
	}
	return NULL;
}

/* An insertion sort: the list is nearly always in order already. */
static void
sort_by_rank(struct wl_list *windows)
{
	struct window *window, *next, *below;

	wl_list_for_each_safe (window, next, windows, link) {
		struct wl_list *after = window->link.prev;

		for (; after != windows; after = after->prev) {
			below = wl_container_of(after, below, link);
			if (below->current.rank <= window->current.rank)
				break;
		}
		wl_list_remove(&window->link);
		wl_list_insert(after, &window->link);
	}
}

void
stack_lay_out(struct stack *stack)
{
	struct window *window;

	sort_by_rank(&stack->windows);
	wl_list_for_each (window, &stack->windows, link) {
		if (!window->view)
			continue;
		compat_view_raise_in_layer(window->view, window->current.opacity > 0
		                                                 ? &stack->seen_layer
		                                                 : &stack->unseen_layer);
		toplevel_handle_raised(window->toplevel);
	}
	stack_pace_unseen(stack);
	screen_unsettle(stack->shell->screen);
}

void
stack_set_pending_focus(struct stack *stack, struct window *window)
{
	stack->pending_focus = window;
	stack->focus_is_pending = true;
}

void
stack_commit(struct stack *stack)
{
	struct window *window;
	bool restacked = false;

	wl_list_for_each (window, &stack->windows, link)
		restacked |= window_commit(window);
	if (restacked)
		stack_lay_out(stack);
	if (stack->focus_is_pending)
		seat_set_focus(stack->shell->seat, stack->pending_focus);
	stack->focus_is_pending = false;
}

static void
complete_frame_callbacks(struct weston_view *view, uint32_t time_ms)
{
	struct wl_resource *callback, *next;
	struct weston_view *child;

	wl_resource_for_each_safe (callback, next, &view->surface->frame_callback_list) {
		wl_callback_send_done(callback, time_ms);
		wl_resource_destroy(callback);
	}
	wl_list_for_each (child, &view->geometry.child_list, geometry.parent_link)
		complete_frame_callbacks(child, time_ms);
}

/* Weston 14 gives a covered surface no frame callback, and Chromium draws nothing without one. */
static int
handle_unseen_pacer(void *data)
{
	struct stack *stack = data;
	struct window *window;
	struct timespec now;

	stack->pacer_armed = false;
	clock_gettime(stack->shell->compositor->presentation_clock, &now);
	wl_list_for_each (window, &stack->windows, link) {
		if (window->view && window->current.opacity == 0)
			complete_frame_callbacks(window->view, (uint32_t)now.tv_sec * 1000 +
			                                               now.tv_nsec / 1000000);
	}
	return 0;
}

void
stack_pace_unseen(struct stack *stack)
{
	if (!stack->pacer_armed)
		wl_event_source_timer_update(stack->unseen_pacer, UNSEEN_FRAME_MS);
	stack->pacer_armed = true;
}

struct stack *
stack_create(struct shell *shell)
{
	struct stack *stack = allocate(sizeof *stack);

	stack->shell = shell;
	wl_list_init(&stack->windows);
	weston_layer_init(&stack->seen_layer, shell->compositor);
	compat_layer_set_position(&stack->seen_layer, WESTON_LAYER_POSITION_NORMAL);
	weston_layer_init(&stack->unseen_layer, shell->compositor);
	compat_layer_set_position(&stack->unseen_layer, WESTON_LAYER_POSITION_HIDDEN);
	stack->unseen_pacer = shell_add_timer(shell, handle_unseen_pacer, stack);
	return stack;
}

void
stack_destroy(struct stack *stack)
{
	wl_event_source_remove(stack->unseen_pacer);
	weston_layer_fini(&stack->seen_layer);
	weston_layer_fini(&stack->unseen_layer);
	free(stack);
}
