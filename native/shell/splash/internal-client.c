#include "splash/internal-client.h"

#include <string.h>
#include <sys/socket.h>
#include <unistd.h>
#include <wayland-client.h>

struct internal_client {
	struct picture picture;
	internal_client_ready_func ready;
	void *data;

	/* The client is Weston's end of the connection, or NULL if Weston has closed it. */
	struct wl_client *client;
	struct wl_listener client_destroyed;

	/* Both ends share a thread, so this one never waits for the other. */
	struct wl_display *display;
	struct wl_event_source *readable;
	struct wl_registry *registry;
	struct wl_compositor *compositor;
	struct wl_shm *shm;
	struct wl_buffer *buffer;
	struct wl_surface *surface;
	struct wl_callback *committed;
};

static void
handle_committed(void *data, struct wl_callback *callback, uint32_t serial)
{
	struct internal_client *internal = data;
	uint32_t id = wl_proxy_get_id((struct wl_proxy *)internal->surface);

	if (internal->client)
		internal->ready(
		        wl_resource_get_user_data(wl_client_get_object(internal->client, id)),
		        internal->data);
}

static const struct wl_callback_listener committed_listener = { handle_committed };

static void
commit_picture(struct internal_client *internal)
{
	int width = internal->picture.width, height = internal->picture.height;
	struct wl_shm_pool *pool =
	        wl_shm_create_pool(internal->shm, internal->picture.fd, width * height * 4);
	struct wl_region *nowhere = wl_compositor_create_region(internal->compositor);
	uint32_t format =
	        internal->picture.has_alpha ? WL_SHM_FORMAT_ARGB8888 : WL_SHM_FORMAT_XRGB8888;

	internal->buffer = wl_shm_pool_create_buffer(pool, 0, width, height, width * 4, format);
	internal->surface = wl_compositor_create_surface(internal->compositor);
	wl_surface_set_input_region(internal->surface, nowhere);
	wl_surface_attach(internal->surface, internal->buffer, 0, 0);
	wl_surface_damage(internal->surface, 0, 0, width, height);
	wl_surface_commit(internal->surface);
	wl_region_destroy(nowhere);
	wl_shm_pool_destroy(pool);
	internal->committed = wl_display_sync(internal->display);
	wl_callback_add_listener(internal->committed, &committed_listener, internal);
}

static void
handle_global(void *data, struct wl_registry *registry, uint32_t name, const char *interface,
              uint32_t version)
{
	struct internal_client *internal = data;

	if (strcmp(interface, wl_compositor_interface.name) == 0)
		internal->compositor =
		        wl_registry_bind(registry, name, &wl_compositor_interface, 1);
	else if (strcmp(interface, wl_shm_interface.name) == 0)
		internal->shm = wl_registry_bind(registry, name, &wl_shm_interface, 1);
	if (internal->compositor && internal->shm && !internal->surface)
		commit_picture(internal);
}

static void
ignore_global_removed(void *data, struct wl_registry *registry, uint32_t name)
{
	/* The two globals that this client uses never go. */
}

static const struct wl_registry_listener registry_listener = { handle_global,
	                                                       ignore_global_removed };

static int
handle_readable(int fd, uint32_t mask, void *data)
{
	struct internal_client *internal = data;

	if (wl_display_prepare_read(internal->display) == 0)
		wl_display_read_events(internal->display);
	if (wl_display_dispatch_pending(internal->display) < 0) {
		wl_event_source_remove(internal->readable);
		internal->readable = NULL;
	}
	wl_display_flush(internal->display);
	return 0;
}

static void
handle_client_destroyed(struct wl_listener *listener, void *data)
{
	struct internal_client *internal = wl_container_of(listener, internal, client_destroyed);

	internal->client = NULL;
}

struct internal_client *
internal_client_create(struct shell *shell, struct picture picture,
                       internal_client_ready_func ready, void *data)
{
	struct wl_display *server = shell->compositor->wl_display;
	struct internal_client *internal = allocate(sizeof *internal);
	int ends[2];

	*internal = (struct internal_client){ .picture = picture, .ready = ready, .data = data };
	if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) < 0)
		abort();
	internal->client = wl_client_create(server, ends[0]);
	internal->display = wl_display_connect_to_fd(ends[1]);
	internal->readable = wl_event_loop_add_fd(wl_display_get_event_loop(server), ends[1],
	                                          WL_EVENT_READABLE, handle_readable, internal);
	if (!internal->client || !internal->display || !internal->readable)
		abort();
	internal->client_destroyed.notify = handle_client_destroyed;
	wl_client_add_destroy_listener(internal->client, &internal->client_destroyed);
	internal->registry = wl_display_get_registry(internal->display);
	wl_registry_add_listener(internal->registry, &registry_listener, internal);
	wl_display_flush(internal->display);
	return internal;
}

void
internal_client_destroy(struct internal_client *internal)
{
	void *proxies[] = { internal->committed, internal->surface,    internal->buffer,
		            internal->shm,       internal->compositor, internal->registry };

	if (internal->client)
		wl_client_destroy(internal->client);
	if (internal->readable)
		wl_event_source_remove(internal->readable);
	for (size_t i = 0; i < sizeof proxies / sizeof *proxies; i++) {
		if (proxies[i])
			wl_proxy_destroy(proxies[i]);
	}
	wl_display_disconnect(internal->display);
	close(internal->picture.fd);
	free(internal);
}
