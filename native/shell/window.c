#include "window.h"

#include <string.h>

#include "fitting.h"
#include "mullion-shell-v1-server.h"
#include "popups.h"
#include "screen.h"
#include "seat.h"
#include "stack.h"
#include "toplevel.h"

static bool
geometry_equals(struct weston_geometry a, struct weston_geometry b)
{
	return a.x == b.x && a.y == b.y && a.width == b.width && a.height == b.height;
}

static void
window_place(struct window *window)
{
	struct weston_geometry place = window->current.rectangle;
	struct weston_size size = { place.width, place.height };

	if (window->toplevel->program && size.width > 0)
		program_configure(window->toplevel->program, size, window->current.full_screen);
	fit_view(window);
	popups_follow(window);
	screen_unsettle(window->shell->screen);
}

static void
window_fade(struct window *window)
{
	compat_view_set_alpha(window->view, window->current.opacity / 255.0f);
	popups_follow(window);
	screen_unsettle(window->shell->screen);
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
	stack_lay_out(window->shell->stack);
	window_fade(window);
	window_handle_content(window);
	seat_handle_window_attached(window->shell->seat, window);
}

void
window_detach(struct window *window)
{
	if (!window->toplevel)
		return;
	seat_handle_window_detaching(window->shell->seat, window);
	if (window->resource && !window->toplevel->program)
		mullion_window_v1_send_drawn(window->resource, 0, 0);
	wl_list_remove(&window->scaling.link);
	wl_list_init(&window->scaling.link);
	toplevel_destroy_view(window->toplevel, window->view);
	window->toplevel->window = NULL;
	window->toplevel = NULL;
	window->view = NULL;
	window->content = (struct weston_geometry){ 0 };
	screen_unsettle(window->shell->screen);
}

void
window_handle_content(struct window *window)
{
	struct weston_geometry content = toplevel_get_geometry(window->toplevel);

	if (window->current.opacity == 0)
		stack_pace_unseen(window->shell->stack);
	if (geometry_equals(content, window->content))
		return;
	window->content = content;
	window_place(window);
	if (!window->toplevel->program)
		mullion_window_v1_send_drawn(window->resource, content.width, content.height);
}

bool
window_commit(struct window *window)
{
	struct window_state old = window->current, new = window->pending;

	window->current = new;
	if (!window->view)
		return false;
	if (!geometry_equals(old.rectangle, new.rectangle) ||
	    !geometry_equals(old.clip, new.clip) || old.full_screen != new.full_screen)
		window_place(window);
	if (old.opacity != new.opacity)
		window_fade(window);
	return old.rank != new.rank || (old.opacity == 0) != (new.opacity == 0);
}

void
window_handle_press(struct window *window)
{
	if (window->current.focus_on_press)
		seat_set_focus(window->shell->seat, window);
	mullion_window_v1_send_pressed(window->resource);
}

static struct window_state *
pending_state(struct wl_resource *resource)
{
	return &((struct window *)wl_resource_get_user_data(resource))->pending;
}

static void
handle_destroy(struct wl_client *client, struct wl_resource *resource)
{
	wl_resource_destroy(resource);
}

static void
handle_set_rectangle(struct wl_client *client, struct wl_resource *resource, int32_t x, int32_t y,
                     int32_t width, int32_t height)
{
	pending_state(resource)->rectangle = (struct weston_geometry){ x, y, width, height };
}

static void
handle_set_clip(struct wl_client *client, struct wl_resource *resource, int32_t x, int32_t y,
                int32_t width, int32_t height)
{
	pending_state(resource)->clip = (struct weston_geometry){ x, y, width, height };
}

static void
handle_set_full_screen(struct wl_client *client, struct wl_resource *resource, uint32_t enabled)
{
	pending_state(resource)->full_screen = enabled;
}

static void
handle_close(struct wl_client *client, struct wl_resource *resource)
{
	struct window *window = wl_resource_get_user_data(resource);

	if (window->toplevel && window->toplevel->program)
		program_close(window->toplevel->program);
}

static void
handle_set_opacity(struct wl_client *client, struct wl_resource *resource, uint32_t opacity)
{
	pending_state(resource)->opacity = opacity > 255 ? 255 : opacity;
}

static void
handle_set_rank(struct wl_client *client, struct wl_resource *resource, int32_t rank)
{
	pending_state(resource)->rank = rank;
}

static void
handle_set_focus_on_press(struct wl_client *client, struct wl_resource *resource, uint32_t enabled)
{
	pending_state(resource)->focus_on_press = enabled;
}

static void
handle_focus(struct wl_client *client, struct wl_resource *resource)
{
	struct window *window = wl_resource_get_user_data(resource);

	stack_set_pending_focus(window->shell->stack, window);
}

static const struct mullion_window_v1_interface window_implementation = {
	.destroy = handle_destroy,
	.set_rectangle = handle_set_rectangle,
	.set_clip = handle_set_clip,
	.set_full_screen = handle_set_full_screen,
	.close = handle_close,
	.set_opacity = handle_set_opacity,
	.set_rank = handle_set_rank,
	.set_focus_on_press = handle_set_focus_on_press,
	.focus = handle_focus,
};

static void
window_destroy(struct wl_resource *resource)
{
	struct window *window = wl_resource_get_user_data(resource);

	window->resource = NULL;
	if (window->shell->seat->focus == window)
		seat_set_focus(window->shell->seat, NULL);
	window_detach(window);
	stack_remove(window->shell->stack, window);
	free(window->token);
	free(window);
}

void
window_create(struct shell *shell, struct wl_client *client, uint32_t id, const char *token)
{
	struct wl_resource *resource =
	        wl_resource_create(client, &mullion_window_v1_interface, 1, id);
	struct window *window;

	if (!resource) {
		wl_client_post_no_memory(client);
		return;
	}
	window = allocate(sizeof *window);
	window->shell = shell;
	window->resource = resource;
	wl_list_init(&window->scaling.link);
	window->token = strcpy(allocate(strlen(token) + 1), token);
	wl_resource_set_implementation(resource, &window_implementation, window, window_destroy);
	stack_add(shell->stack, window);
	toplevels_find_places(shell);
}
