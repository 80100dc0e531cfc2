#include "own-client.h"

#include <string.h>
#include <sys/socket.h>
#include <unistd.h>
#include <wayland-client.h>

struct own_client {
	struct picture picture;
	own_client_ready_func ready;
	void *data;

	/* Weston's end, or NULL if Weston has cut it off. */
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
	struct own_client *own = data;
	uint32_t id = wl_proxy_get_id((struct wl_proxy *)own->surface);

	if (own->client)
		own->ready(wl_resource_get_user_data(wl_client_get_object(own->client, id)),
		           own->data);
}

static const struct wl_callback_listener committed_listener = { handle_committed };

static void
commit_picture(struct own_client *own)
{
	int width = own->picture.width, height = own->picture.height;
	struct wl_shm_pool *pool =
	        wl_shm_create_pool(own->shm, own->picture.fd, width * height * 4);
	struct wl_region *nowhere = wl_compositor_create_region(own->compositor);

	own->buffer = wl_shm_pool_create_buffer(pool, 0, width, height, width * 4,
	                                        WL_SHM_FORMAT_XRGB8888);
	own->surface = wl_compositor_create_surface(own->compositor);
	wl_surface_set_input_region(own->surface, nowhere);
	wl_surface_attach(own->surface, own->buffer, 0, 0);
	wl_surface_damage(own->surface, 0, 0, width, height);
	wl_surface_commit(own->surface);
	wl_region_destroy(nowhere);
	wl_shm_pool_destroy(pool);
	own->committed = wl_display_sync(own->display);
	wl_callback_add_listener(own->committed, &committed_listener, own);
}

static void
handle_global(void *data, struct wl_registry *registry, uint32_t name, const char *interface,
              uint32_t version)
{
	struct own_client *own = data;

	if (strcmp(interface, wl_compositor_interface.name) == 0)
		own->compositor = wl_registry_bind(registry, name, &wl_compositor_interface, 1);
	else if (strcmp(interface, wl_shm_interface.name) == 0)
		own->shm = wl_registry_bind(registry, name, &wl_shm_interface, 1);
	if (own->compositor && own->shm && !own->surface)
		commit_picture(own);
}

static void
ignore_global_removed(void *data, struct wl_registry *registry, uint32_t name)
{
	/* The two that it uses stay. */
}

static const struct wl_registry_listener registry_listener = { handle_global,
	                                                       ignore_global_removed };

static int
handle_readable(int fd, uint32_t mask, void *data)
{
	struct own_client *own = data;

	if (wl_display_prepare_read(own->display) == 0)
		wl_display_read_events(own->display);
	if (wl_display_dispatch_pending(own->display) < 0) {
		wl_event_source_remove(own->readable);
		own->readable = NULL;
	}
	wl_display_flush(own->display);
	return 0;
}

static void
handle_client_destroyed(struct wl_listener *listener, void *data)
{
	struct own_client *own = wl_container_of(listener, own, client_destroyed);

	own->client = NULL;
}

struct own_client *
own_client_create(struct shell *shell, struct picture picture, own_client_ready_func ready,
                  void *data)
{
	struct wl_display *server = shell->compositor->wl_display;
	struct own_client *own = allocate(sizeof *own);
	int ends[2];

	*own = (struct own_client){ .picture = picture, .ready = ready, .data = data };
	if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) < 0)
		abort();
	own->client = wl_client_create(server, ends[0]);
	own->display = wl_display_connect_to_fd(ends[1]);
	own->readable = wl_event_loop_add_fd(wl_display_get_event_loop(server), ends[1],
	                                     WL_EVENT_READABLE, handle_readable, own);
	if (!own->client || !own->display || !own->readable)
		abort();
	own->client_destroyed.notify = handle_client_destroyed;
	wl_client_add_destroy_listener(own->client, &own->client_destroyed);
	own->registry = wl_display_get_registry(own->display);
	wl_registry_add_listener(own->registry, &registry_listener, own);
	wl_display_flush(own->display);
	return own;
}

void
own_client_destroy(struct own_client *own)
{
	void *proxies[] = { own->committed, own->surface,    own->buffer,
		            own->shm,       own->compositor, own->registry };

	if (own->client)
		wl_client_destroy(own->client);
	if (own->readable)
		wl_event_source_remove(own->readable);
	for (size_t i = 0; i < sizeof proxies / sizeof *proxies; i++) {
		if (proxies[i])
			wl_proxy_destroy(proxies[i]);
	}
	wl_display_disconnect(own->display);
	close(own->picture.fd);
	free(own);
}
