#include "output/virtual-output.h"

#include <math.h>
#include <wayland-server-protocol.h>

#include "output/screen.h"

#define OUTPUT_VERSION 3

struct virtual_output {
	struct shell *shell;
	struct wl_global *global;
	struct wl_list resources; /* wl_resource_get_link() */
	struct wl_listener screen_changed;
};

static void
describe(struct wl_resource *resource, const struct screen *screen)
{
	wl_output_send_geometry(resource, 0, 0, 0, 0, WL_OUTPUT_SUBPIXEL_UNKNOWN, "Mullion",
	                        "screen", WL_OUTPUT_TRANSFORM_NORMAL);
	wl_output_send_mode(resource, WL_OUTPUT_MODE_CURRENT, screen->viewport.width,
	                    screen->viewport.height, lround(1e6 / screen->refresh_ms));
	if (wl_resource_get_version(resource) >= WL_OUTPUT_DONE_SINCE_VERSION)
		wl_output_send_done(resource);
}

static void
handle_screen_changed(struct wl_listener *listener, void *data)
{
	struct virtual_output *virtual = wl_container_of(listener, virtual, screen_changed);
	struct wl_resource *resource;

	wl_resource_for_each (resource, &virtual->resources)
		describe(resource, virtual->shell->screen);
}

static void
handle_unbind(struct wl_resource *resource)
{
	wl_list_remove(wl_resource_get_link(resource));
}

static void
handle_bind(struct wl_client *client, void *data, uint32_t version, uint32_t id)
{
	static const struct wl_output_interface implementation = { .release = destroy_resource };
	struct virtual_output *virtual = data;
	struct wl_resource *resource =
	        wl_resource_create(client, &wl_output_interface, version, id);

	if (!resource) {
		wl_client_post_no_memory(client);
		return;
	}
	wl_resource_set_implementation(resource, &implementation, NULL, handle_unbind);
	wl_list_insert(&virtual->resources, wl_resource_get_link(resource));
	describe(resource, virtual->shell->screen);
}

bool
virtual_output_has_global(const struct virtual_output *virtual, const struct wl_global *global)
{
	return virtual->global == global;
}

void
virtual_output_enter(struct virtual_output *virtual, struct weston_surface *surface)
{
	struct wl_resource *resource = wl_resource_find_for_client(
	        &virtual->resources, wl_resource_get_client(surface->resource));

	if (resource)
		wl_surface_send_enter(surface->resource, resource);
}

struct virtual_output *
virtual_output_create(struct shell *shell)
{
	struct virtual_output *virtual = allocate(sizeof *virtual);

	virtual->shell = shell;
	wl_list_init(&virtual->resources);
	virtual->global = shell_add_global(shell, &wl_output_interface, OUTPUT_VERSION, virtual,
	                                   handle_bind);
	listen_to(&shell->screen->changed, &virtual->screen_changed, handle_screen_changed);
	return virtual;
}

void
virtual_output_destroy(struct virtual_output *virtual)
{
	wl_list_remove(&virtual->screen_changed.link);
	wl_global_destroy(virtual->global);
	free(virtual);
}
