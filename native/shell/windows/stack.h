/* Holds all windows in their order, and commits their changes together. */
#pragma once

#include "shell.h"

struct stack {
	struct shell *shell;
	struct wl_list windows; /* window::link, from the bottom up */

	struct weston_layer visible_layer;
	/*
	 * This layer lies beneath the background, which hides its windows and takes their clicks.
	 */
	struct weston_layer hidden_layer;
	struct wl_listener screen_changed;

	/* The stack is preparing while the next commit waits for windows to draw. */
	bool is_preparing;
	struct window *pending_focus;
	bool focus_is_pending;
};

struct stack *stack_create(struct shell *shell);
void stack_destroy(struct stack *stack);

void stack_add(struct stack *stack, struct window *window);
void stack_remove(struct stack *stack, struct window *window);

struct window *stack_find_by_token(struct stack *stack, const char *token);
/* Returns the window that has this view as its surface, a subsurface or a popup, or NULL. */
struct window *stack_find_by_view(struct stack *stack, struct weston_view *view);

void stack_set_pending_focus(struct stack *stack, struct window *window);
void stack_prepare(struct stack *stack);
void stack_commit(struct stack *stack);
/* Shows every window that is marked blank, whether it has drawn or not. */
void stack_end_blanks(struct stack *stack);
/* Takes every window one step along its animations. */
void stack_advance(struct stack *stack);
/* Updates every view to match its window, the screen and the magnifier. */
void stack_refresh(struct stack *stack);

/* Puts each window's view in its layer, in the order of the ranks. */
void stack_lay_out(struct stack *stack);
