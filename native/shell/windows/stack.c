#include "windows/stack.h"

#include <string.h>

#include "clients/toplevel.h"
#include "input/seat.h"
#include "output/screen.h"
#include "windows/frame-throttle.h"
#include "windows/window.h"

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

/* An insertion sort suits a list that is nearly always in order already. */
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
		compat_view_raise_in_layer(window->view, window->alpha > 0 ? &stack->visible_layer
		                                                           : &stack->hidden_layer);
		toplevel_handle_raised(window->toplevel);
	}
	frame_throttle_schedule(stack->shell->frame_throttle);
	screen_request_frame(stack->shell->screen);
}

void
stack_set_pending_focus(struct stack *stack, struct window *window)
{
	stack->pending_focus = window;
	stack->focus_is_pending = true;
}

static bool
refresh_windows(struct stack *stack)
{
	struct window *window;
	bool needs_lay_out = false;

	wl_list_for_each (window, &stack->windows, link)
		needs_lay_out |= window_refresh(window);
	return needs_lay_out;
}

void
stack_refresh(struct stack *stack)
{
	if (refresh_windows(stack))
		stack_lay_out(stack);
}

void
stack_advance(struct stack *stack)
{
	struct window *window;

	wl_list_for_each (window, &stack->windows, link) {
		for (size_t i = 0; i < WINDOW_PROPERTY_COUNT; i++)
			tween_advance(&window->properties[i]);
	}
	stack_refresh(stack);
}

void
stack_prepare(struct stack *stack)
{
	struct window *window;

	stack->is_preparing = true;
	wl_list_for_each (window, &stack->windows, link)
		window_suggest_size(window);
	frame_throttle_schedule(stack->shell->frame_throttle);
}

void
stack_commit(struct stack *stack)
{
	struct window *window;
	bool restacked = false;

	stack->is_preparing = false;
	wl_list_for_each (window, &stack->windows, link)
		restacked |= window_commit(window);
	if (refresh_windows(stack) || restacked)
		stack_lay_out(stack);
	if (stack->focus_is_pending)
		seat_set_focus(stack->shell->seat, stack->pending_focus);
	stack->focus_is_pending = false;
}

void
stack_end_blanks(struct stack *stack)
{
	struct window *window;

	/* window_end_blank sorts the list, which must not reorder it during the loop. */
	sort_by_rank(&stack->windows);
	wl_list_for_each (window, &stack->windows, link)
		window_end_blank(window);
}

static void
handle_screen_changed(struct wl_listener *listener, void *data)
{
	struct stack *stack = wl_container_of(listener, stack, screen_changed);
	struct weston_geometry viewport = stack->shell->screen->viewport;
	struct window *window;

	weston_layer_set_mask(&stack->visible_layer, viewport.x, viewport.y, viewport.width,
	                      viewport.height);
	/* Updating the transform also makes Weston find each view's output again. */
	wl_list_for_each (window, &stack->windows, link) {
		if (window->view) {
			weston_view_geometry_dirty(window->view);
			weston_view_update_transform(window->view);
		}
	}
	if (!wl_list_empty(&stack->windows))
		frame_throttle_schedule(stack->shell->frame_throttle);
}

struct stack *
stack_create(struct shell *shell)
{
	struct stack *stack = allocate(sizeof *stack);

	stack->shell = shell;
	wl_list_init(&stack->windows);
	weston_layer_init(&stack->visible_layer, shell->compositor);
	compat_layer_set_position(&stack->visible_layer, WESTON_LAYER_POSITION_NORMAL);
	weston_layer_init(&stack->hidden_layer, shell->compositor);
	compat_layer_set_position(&stack->hidden_layer, WESTON_LAYER_POSITION_HIDDEN);
	listen_to(&shell->screen->changed, &stack->screen_changed, handle_screen_changed);
	return stack;
}

void
stack_destroy(struct stack *stack)
{
	wl_list_remove(&stack->screen_changed.link);
	weston_layer_fini(&stack->visible_layer);
	weston_layer_fini(&stack->hidden_layer);
	free(stack);
}
