#include "clients/decoration.h"

#include "server-decoration-server.h"

static void
handle_request_mode(struct wl_client *client, struct wl_resource *resource, uint32_t mode)
{
	org_kde_kwin_server_decoration_send_mode(resource, mode);
}

static const struct org_kde_kwin_server_decoration_interface decoration_implementation = {
	.release = destroy_resource,
	.request_mode = handle_request_mode,
};

static void
handle_create(struct wl_client *client, struct wl_resource *manager, uint32_t id,
              struct wl_resource *surface)
{
	struct wl_resource *resource =
	        wl_resource_create(client, &org_kde_kwin_server_decoration_interface, 1, id);

	if (resource)
		wl_resource_set_implementation(resource, &decoration_implementation, NULL, NULL);
	else
		wl_client_post_no_memory(client);
}

static const struct org_kde_kwin_server_decoration_manager_interface manager_implementation = {
	.create = handle_create,
};

static void
handle_bind(struct wl_client *client, void *data, uint32_t version, uint32_t id)
{
	struct wl_resource *resource = wl_resource_create(
	        client, &org_kde_kwin_server_decoration_manager_interface, 1, id);

	if (!resource) {
		wl_client_post_no_memory(client);
		return;
	}
	wl_resource_set_implementation(resource, &manager_implementation, NULL, NULL);
	org_kde_kwin_server_decoration_manager_send_default_mode(
	        resource, ORG_KDE_KWIN_SERVER_DECORATION_MANAGER_MODE_SERVER);
}

struct wl_global *
decoration_create(struct shell *shell)
{
	return shell_add_global(shell, &org_kde_kwin_server_decoration_manager_interface, 1, NULL,
	                        handle_bind);
}
