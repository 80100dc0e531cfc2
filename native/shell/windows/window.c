#include "windows/window.h"

#include <math.h>
#include <string.h>

#include "clients/toplevel.h"
#include "input/cursor.h"
#include "input/seat.h"
#include "output/screen.h"
#include "output/virtual-output.h"
#include "windows/frame-throttle.h"
#include "windows/occlusion.h"
#include "windows/popups.h"
#include "windows/stack.h"
#include "windows/view-transform.h"

#define MAX_BLANK_MS 100

void
window_suggest_size(struct window *window)
{
	struct window_state *state =
	        window->shell->stack->is_preparing ? &window->pending : &window->current;
	struct weston_size size = { state->area.width, state->area.height };

	if (window->toplevel && window->toplevel->program && size.width > 0)
		program_configure(window->toplevel->program, size, state->full_screen);
}

static float
own_alpha(const struct window *window)
{
	const struct tween *shown = &window->properties[MULLION_WINDOW_V1_PROPERTY_SHOWN];
	double opacity = window->properties[MULLION_WINDOW_V1_PROPERTY_OPACITY].value;

	return shown->from != 0 || shown->target != 0 ? fmin(fmax(opacity / 255, 0), 1) : 0;
}

bool
window_refresh(struct window *window)
{
	struct window *parent = window->current.parent;
	float old = window->alpha;
	bool has_moved;

	if (window->blank_timer)
		return false;
	window->alpha = own_alpha(window) * (parent ? own_alpha(parent) : 1);
	if (!window->view)
		return false;
	has_moved = view_transform_update(window);
	if (has_moved)
		occlusion_update_opaque_region(window);
	if (window->view->alpha != window->alpha)
		compat_view_set_alpha(window->view, window->alpha);
	if (has_moved || window->alpha != old) {
		popups_follow(window);
		frame_throttle_schedule_window(window->shell->frame_throttle, window);
		screen_request_frame(window->shell->screen);
	}
	return (old == 0) != (window->alpha == 0);
}

static int
handle_blank_timer(void *data)
{
	window_end_blank(data);
	return 0;
}

void
window_mark_blank(struct window *window)
{
	if (window->blank_timer || window->alpha > 0)
		return;
	window->draws_blank = true;
	window->blank_timer = shell_add_timer(window->shell, handle_blank_timer, window);
	wl_event_source_timer_update(window->blank_timer, MAX_BLANK_MS);
}

void
window_end_blank(struct window *window)
{
	if (!window->blank_timer)
		return;
	wl_event_source_remove(window->blank_timer);
	window->blank_timer = NULL;
	window_refresh(window);
	stack_lay_out(window->shell->stack);
}

void
window_attach(struct window *window, struct toplevel *toplevel)
{
	window_detach(window);
	window->view = toplevel_create_view(toplevel);
	if (!window->view)
		return;
	window->toplevel = toplevel;
	toplevel->window = window;
	compat_surface_map(window->view->surface);
	if (!toplevel->program)
		virtual_output_enter(window->shell->virtual_output, toplevel->surface);
	stack_lay_out(window->shell->stack);
	window_handle_content(window);
	seat_handle_window_attached(window->shell->seat, window);
}

void
window_detach(struct window *window)
{
	if (!window->toplevel)
		return;
	seat_handle_window_detaching(window->shell->seat, window);
	occlusion_release_callbacks(window);
	if (window->resource && !window->toplevel->program)
		mullion_window_v1_send_drawn(window->resource, 0, 0);
	else if (window->resource && !window->toplevel->program->is_disconnected)
		mullion_window_v1_send_withdrawn(window->resource);
	wl_list_remove(&window->scaling.link);
	wl_list_init(&window->scaling.link);
	toplevel_destroy_view(window->toplevel, window->view);
	window->toplevel->window = NULL;
	window->toplevel = NULL;
	window->view = NULL;
	window->content = (struct weston_geometry){ 0 };
	window->transform = (struct view_transform){ 0 };
	screen_request_frame(window->shell->screen);
}

static void
follow_size(struct window *window)
{
	struct weston_geometry content = toplevel_get_geometry(window->toplevel);

	if (geometry_equals(content, window->content))
		return;
	window->content = content;
	window_suggest_size(window);
	window_refresh(window);
	screen_request_frame(window->shell->screen);
	if (!window->toplevel->program)
		mullion_window_v1_send_drawn(window->resource, content.width, content.height);
}

void
window_handle_content(struct window *window)
{
	struct shell *shell = window->shell;

	if (!window->draws_blank)
		window_end_blank(window);
	if (window->properties[MULLION_WINDOW_V1_PROPERTY_CLICK_THROUGH].value != 0)
		compat_surface_refuse_input(window->toplevel->surface);
	frame_throttle_schedule_window(shell->frame_throttle, window);
	follow_size(window);
	occlusion_update_opaque_region(window);
	occlusion_handle_frame(shell->occlusion, window);
}

bool
window_commit(struct window *window)
{
	struct window_state old = window->current, new = window->pending;

	window->current = new;
	for (size_t i = 0; i < WINDOW_PROPERTY_COUNT; i++)
		tween_commit(&window->properties[i]);
	if (!geometry_equals(old.area, new.area) || old.full_screen != new.full_screen)
		window_suggest_size(window);
	return old.rank != new.rank && !window->blank_timer;
}

void
window_handle_press(struct window *window)
{
	struct point cursor = window->shell->cursor->position;
	struct view_transform transform = window->transform;

	if (window->current.focus_on_press)
		seat_set_focus(window->shell->seat, window);
	mullion_window_v1_send_pressed(
	        window->resource,
	        wl_fixed_from_double((cursor.x - transform.origin.x) / transform.scale.x -
	                             window->content.x),
	        wl_fixed_from_double((cursor.y - transform.origin.y) / transform.scale.y -
	                             window->content.y));
}

/* A window that loses its parent keeps its size, and moves to the corner of its own bounds. */
static void
forget_parent(struct window_state *state, const struct window *parent)
{
	if (state->parent != parent)
		return;
	state->parent = NULL;
	state->area.x = state->area.y = 0;
	state->clip = (struct weston_geometry){ 0 };
}

void
window_destroy(struct window *window)
{
	struct window *other;

	window->resource = NULL;
	if (window->shell->seat->focus == window)
		seat_set_focus(window->shell->seat, NULL);
	window_detach(window);
	if (window->blank_timer)
		wl_event_source_remove(window->blank_timer);
	stack_remove(window->shell->stack, window);
	wl_list_for_each (other, &window->shell->stack->windows, link) {
		forget_parent(&other->current, window);
		forget_parent(&other->pending, window);
	}
	for (size_t i = 0; i < WINDOW_PROPERTY_COUNT; i++)
		tween_release(&window->properties[i]);
	free(window->token);
	free(window);
}

struct window *
window_create(struct shell *shell, struct wl_resource *resource, const char *token)
{
	struct window *window = allocate(sizeof *window);

	window->shell = shell;
	window->resource = resource;
	wl_list_init(&window->scaling.link);
	wl_list_init(&window->held_callbacks);
	window->token = strcpy(allocate(strlen(token) + 1), token);
	stack_add(shell->stack, window);
	return window;
}
