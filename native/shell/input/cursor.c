#include "input/cursor.h"

#include <linux/input-event-codes.h>
#include <math.h>

#include "input/arrow.h"
#include "input/large-arrow.h"
#include "input/seat.h"
#include "output/screen.h"
#include "windows/stack.h"

#define MAX_LARGE_HEIGHT 512

/* Weston's pointer waits here while the cursor is hidden, so that no page sees it hover. */
static const struct point off_screen = { -30000, -30000 };

static struct weston_seat *
get_seat(struct cursor *cursor)
{
	return &cursor->shell->seat->base;
}

/* Over a window its client draws the cursor, unless it is large; elsewhere the shell does. */
static void
update_image(struct cursor *cursor)
{
	struct weston_compositor *compositor = cursor->shell->compositor;
	struct weston_pointer *pointer = weston_seat_get_pointer(get_seat(cursor));
	bool is_small = cursor->shown && !cursor->large_arrow;
	bool client_draws = is_small && pointer->focus && pointer->focus->surface->resource;

	if (cursor->large_arrow)
		large_arrow_move(cursor->large_arrow, cursor->position);
	if (is_small && !client_draws)
		arrow_show(cursor->arrow, cursor->position);
	else
		arrow_hide(cursor->arrow);

	if (client_draws == cursor->client_draws)
		return;
	cursor->client_draws = client_draws;
	compat_show_cursor_layer(compositor, client_draws);
	if (pointer->sprite)
		weston_compositor_damage_all(compositor);
}

static double
clamp(double value, int start, int length)
{
	/* Weston 16 stops a pointer just short of the edge, which would be rounded to the edge. */
	return fmax(start, value >= start + length - 1.0 / 256 ? start + length - 1 : value);
}

static void
set_position(struct cursor *cursor, struct point position)
{
	struct screen *screen = cursor->shell->screen;
	struct weston_geometry viewport = screen->viewport;

	cursor->position = (struct point){ clamp(position.x, viewport.x, viewport.width),
		                           clamp(position.y, viewport.y, viewport.height) };
	if (screen->current.magnification != 1)
		stack_refresh(cursor->shell->stack);
}

void
cursor_move(struct cursor *cursor, struct point position)
{
	if (!cursor->enabled)
		return;
	set_position(cursor, position);
	cursor->shown = cursor->is_positioned = true;
	compat_notify_motion_to(get_seat(cursor), cursor->position);
	update_image(cursor);
}

/* Returns false if the cursor is disabled. */
static bool
show(struct cursor *cursor)
{
	if (!cursor->shown)
		cursor_move(cursor, cursor->position);
	return cursor->enabled;
}

bool
cursor_press(struct cursor *cursor, uint32_t button)
{
	if (!show(cursor))
		return false;
	seat_handle_press(cursor->shell->seat, weston_seat_get_pointer(get_seat(cursor))->focus);
	compat_notify_button(get_seat(cursor), button, true);
	return true;
}

void
cursor_release(struct cursor *cursor, uint32_t button)
{
	compat_notify_button(get_seat(cursor), button, false);
	wl_signal_emit(&cursor->shell->events.button_released, NULL);
}

void
cursor_hold_button(struct cursor *cursor, bool held)
{
	if (cursor->holds_button == held)
		return;
	if (!held)
		cursor_release(cursor, BTN_LEFT);
	cursor->holds_button = held && cursor_press(cursor, BTN_LEFT);
}

void
cursor_scroll(struct cursor *cursor, struct weston_pointer_axis_event event)
{
	if (show(cursor))
		compat_notify_axis(get_seat(cursor), event);
}

static void
hide(struct cursor *cursor)
{
	struct weston_pointer *pointer = weston_seat_get_pointer(get_seat(cursor));

	cursor->shown = false;
	compat_pointer_set_position(pointer, off_screen);
	weston_pointer_clear_focus(pointer);
	update_image(cursor);
}

void
cursor_enlarge(struct cursor *cursor, uint32_t height)
{
	if (cursor->large_arrow) {
		large_arrow_destroy(cursor->large_arrow);
		cursor->large_arrow = NULL;
		if (!cursor->was_shown)
			hide(cursor);
	}
	cursor->was_shown = cursor->shown;
	if (height > 0 && cursor->enabled)
		cursor->large_arrow =
		        large_arrow_create(cursor->shell, fmin(height, MAX_LARGE_HEIGHT));
	update_image(cursor);
}

void
cursor_reset(struct cursor *cursor)
{
	cursor_hold_button(cursor, false);
	cursor_enlarge(cursor, 0);
}

void
cursor_set_enabled(struct cursor *cursor, bool enabled)
{
	if (cursor->enabled == enabled)
		return;
	cursor_reset(cursor);
	cursor->enabled = enabled;
	if (enabled)
		show(cursor);
	else
		hide(cursor);
}

static void
handle_focus_changed(struct wl_listener *listener, void *data)
{
	update_image(wl_container_of(listener, (struct cursor *)NULL, focus_changed));
}

static void
warp(struct cursor *cursor, struct point position)
{
	if (cursor->shown) {
		cursor_move(cursor, position);
	} else {
		set_position(cursor, position);
		hide(cursor);
	}
}

void
cursor_commit(struct cursor *cursor)
{
	if (!cursor->position_is_pending)
		return;
	cursor->position_is_pending = false;
	cursor->is_positioned = true;
	warp(cursor, cursor->pending_position);
}

static void
handle_screen_changed(struct wl_listener *listener, void *data)
{
	struct cursor *cursor = wl_container_of(listener, cursor, screen_changed);
	struct weston_geometry viewport = cursor->shell->screen->viewport;
	struct point middle = { viewport.x + viewport.width / 2, viewport.y + viewport.height / 2 };

	warp(cursor, cursor->is_positioned ? cursor->position : middle);
}

struct cursor *
cursor_create(struct shell *shell)
{
	struct cursor *cursor = allocate(sizeof *cursor);

	cursor->shell = shell;
	cursor->enabled = true;
	cursor->client_draws = true;
	cursor->arrow = arrow_create(shell);
	listen_to(&weston_seat_get_pointer(get_seat(cursor))->focus_signal, &cursor->focus_changed,
	          handle_focus_changed);
	listen_to(&shell->screen->changed, &cursor->screen_changed, handle_screen_changed);
	handle_screen_changed(&cursor->screen_changed, NULL);
	return cursor;
}

void
cursor_destroy(struct cursor *cursor)
{
	wl_list_remove(&cursor->focus_changed.link);
	wl_list_remove(&cursor->screen_changed.link);
	arrow_destroy(cursor->arrow);
	free(cursor);
}
