#include "control/window-requests.h"

#include "clients/toplevel.h"
#include "windows/occlusion.h"
#include "windows/stack.h"
#include "windows/window.h"

static struct window *
get_window(struct wl_resource *resource)
{
	return wl_resource_get_user_data(resource);
}

static void
handle_set(struct wl_client *client, struct wl_resource *resource, uint32_t property, int32_t value,
           uint32_t is_animated)
{
	struct window *window = get_window(resource);

	if (property < WINDOW_PROPERTY_COUNT)
		tween_set(&window->properties[property], window->shell->animations,
		          from_fixed_16_16(value), is_animated);
}

static void
handle_set_area(struct wl_client *client, struct wl_resource *resource, int32_t x, int32_t y,
                int32_t width, int32_t height)
{
	get_window(resource)->pending.area = (struct weston_geometry){ x, y, width, height };
}

static void
handle_set_clip(struct wl_client *client, struct wl_resource *resource, int32_t x, int32_t y,
                int32_t width, int32_t height)
{
	get_window(resource)->pending.clip = (struct weston_geometry){ x, y, width, height };
}

static void
handle_set_parent(struct wl_client *client, struct wl_resource *resource, const char *token)
{
	struct window *window = get_window(resource);

	window->pending.parent = stack_find_by_token(window->shell->stack, token);
}

static void
handle_set_full_screen(struct wl_client *client, struct wl_resource *resource, uint32_t enabled)
{
	get_window(resource)->pending.full_screen = enabled;
}

static void
handle_close(struct wl_client *client, struct wl_resource *resource)
{
	struct toplevel *toplevel = get_window(resource)->toplevel;

	if (toplevel && toplevel->program)
		program_close(toplevel->program);
}

static void
handle_set_rank(struct wl_client *client, struct wl_resource *resource, int32_t rank)
{
	get_window(resource)->pending.rank = rank;
}

static void
handle_set_focus_on_press(struct wl_client *client, struct wl_resource *resource, uint32_t enabled)
{
	get_window(resource)->pending.focus_on_press = enabled;
}

static void
handle_focus(struct wl_client *client, struct wl_resource *resource)
{
	struct window *window = get_window(resource);

	stack_set_pending_focus(window->shell->stack, window);
}

static void
handle_set_opaque(struct wl_client *client, struct wl_resource *resource, uint32_t is_opaque)
{
	struct window *window = get_window(resource);

	window->is_opaque = is_opaque;
	if (window->view)
		occlusion_update_opaque_region(window);
}

static void
handle_mark_blank(struct wl_client *client, struct wl_resource *resource)
{
	window_mark_blank(get_window(resource));
}

static void
handle_expect_content(struct wl_client *client, struct wl_resource *resource)
{
	get_window(resource)->draws_blank = false;
}

static const struct mullion_window_v1_interface implementation = {
	.destroy = destroy_resource,
	.set = handle_set,
	.set_area = handle_set_area,
	.set_clip = handle_set_clip,
	.set_parent = handle_set_parent,
	.set_full_screen = handle_set_full_screen,
	.close = handle_close,
	.set_rank = handle_set_rank,
	.set_focus_on_press = handle_set_focus_on_press,
	.focus = handle_focus,
	.set_opaque = handle_set_opaque,
	.mark_blank = handle_mark_blank,
	.expect_content = handle_expect_content,
};

static void
handle_unbind(struct wl_resource *resource)
{
	window_destroy(get_window(resource));
}

void
window_requests_bind(struct shell *shell, struct wl_client *client, uint32_t id, const char *token)
{
	struct wl_resource *resource =
	        wl_resource_create(client, &mullion_window_v1_interface, 1, id);

	if (!resource) {
		wl_client_post_no_memory(client);
		return;
	}
	wl_resource_set_implementation(resource, &implementation,
	                               window_create(shell, resource, token), handle_unbind);
	toplevels_find_windows(shell);
}
