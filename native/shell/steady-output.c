#include "steady-output.h"

#include <math.h>
#include <wayland-server-protocol.h>

#include "screen.h"

#define OUTPUT_VERSION 3

struct steady_output {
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
	struct steady_output *output = wl_container_of(listener, output, screen_changed);
	struct wl_resource *resource;

	wl_resource_for_each (resource, &output->resources)
		describe(resource, output->shell->screen);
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
	struct steady_output *output = data;
	struct wl_resource *resource =
	        wl_resource_create(client, &wl_output_interface, version, id);

	if (!resource) {
		wl_client_post_no_memory(client);
		return;
	}
	wl_resource_set_implementation(resource, &implementation, NULL, handle_unbind);
	wl_list_insert(&output->resources, wl_resource_get_link(resource));
	describe(resource, output->shell->screen);
}

bool
steady_output_has_global(const struct steady_output *output, const struct wl_global *global)
{
	return output->global == global;
}

void
steady_output_enter(struct steady_output *output, struct weston_surface *surface)
{
	struct wl_resource *resource = wl_resource_find_for_client(
	        &output->resources, wl_resource_get_client(surface->resource));

	if (resource)
		wl_surface_send_enter(surface->resource, resource);
}

struct steady_output *
steady_output_create(struct shell *shell)
{
	struct steady_output *output = allocate(sizeof *output);

	output->shell = shell;
	wl_list_init(&output->resources);
	output->global =
	        shell_add_global(shell, &wl_output_interface, OUTPUT_VERSION, output, handle_bind);
	listen_to(&shell->screen->changed, &output->screen_changed, handle_screen_changed);
	return output;
}

void
steady_output_destroy(struct steady_output *output)
{
	wl_list_remove(&output->screen_changed.link);
	wl_global_destroy(output->global);
	free(output);
}
