/*
 * The player of mullion selftest: a window that is all green, until it is closed. It is in C
 * because Node cannot pass a buffer's descriptor, and a box may have no GStreamer.
 */
#include <err.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <wayland-client.h>

#include "xdg-shell-client.h"

#define GREEN 0xff00ff00
#define DEFAULT_SIDE 64

struct player {
	struct wl_compositor *compositor;
	struct wl_shm *shm;
	struct xdg_wm_base *wm_base;
	struct wl_surface *surface;
	int32_t width, height;
	bool is_closed;
};

static void
handle_release(void *data, struct wl_buffer *buffer)
{
	wl_buffer_destroy(buffer);
}

static struct wl_buffer *
draw(struct player *player)
{
	static const struct wl_buffer_listener listener = { handle_release };
	size_t count = (size_t)player->width * player->height, size = count * sizeof(uint32_t);
	int fd = memfd_create("picture", MFD_CLOEXEC);
	struct wl_shm_pool *pool;
	struct wl_buffer *buffer;
	uint32_t *pixels;

	if (fd < 0 || ftruncate(fd, size) < 0 ||
	    (pixels = mmap(NULL, size, PROT_WRITE, MAP_SHARED, fd, 0)) == MAP_FAILED)
		err(EXIT_FAILURE, "cannot make a buffer");
	for (size_t i = 0; i < count; i++)
		pixels[i] = GREEN;
	munmap(pixels, size);

	pool = wl_shm_create_pool(player->shm, fd, size);
	buffer = wl_shm_pool_create_buffer(pool, 0, player->width, player->height,
	                                   player->width * sizeof *pixels, WL_SHM_FORMAT_XRGB8888);
	wl_buffer_add_listener(buffer, &listener, NULL);
	wl_shm_pool_destroy(pool);
	close(fd);
	return buffer;
}

static void
handle_surface_configure(void *data, struct xdg_surface *surface, uint32_t serial)
{
	struct player *player = data;

	xdg_surface_ack_configure(surface, serial);
	wl_surface_attach(player->surface, draw(player), 0, 0);
	wl_surface_damage(player->surface, 0, 0, player->width, player->height);
	wl_surface_commit(player->surface);
}

static void
handle_toplevel_configure(void *data, struct xdg_toplevel *toplevel, int32_t width, int32_t height,
                          struct wl_array *states)
{
	struct player *player = data;

	player->width = width > 0 ? width : DEFAULT_SIDE;
	player->height = height > 0 ? height : DEFAULT_SIDE;
}

static void
handle_close(void *data, struct xdg_toplevel *toplevel)
{
	((struct player *)data)->is_closed = true;
}

static void
handle_ping(void *data, struct xdg_wm_base *wm_base, uint32_t serial)
{
	xdg_wm_base_pong(wm_base, serial);
}

static void
handle_global(void *data, struct wl_registry *registry, uint32_t name, const char *interface,
              uint32_t version)
{
	struct player *player = data;

	if (strcmp(interface, wl_compositor_interface.name) == 0)
		player->compositor = wl_registry_bind(registry, name, &wl_compositor_interface, 1);
	else if (strcmp(interface, wl_shm_interface.name) == 0)
		player->shm = wl_registry_bind(registry, name, &wl_shm_interface, 1);
	else if (strcmp(interface, xdg_wm_base_interface.name) == 0)
		player->wm_base = wl_registry_bind(registry, name, &xdg_wm_base_interface, 1);
}

static void
handle_global_remove(void *data, struct wl_registry *registry, uint32_t name)
{
}

int
main(void)
{
	static const struct wl_registry_listener on_registry = { handle_global,
		                                                 handle_global_remove };
	static const struct xdg_wm_base_listener on_wm_base = { handle_ping };
	static const struct xdg_surface_listener on_surface = { handle_surface_configure };
	static const struct xdg_toplevel_listener on_toplevel = {
		.configure = handle_toplevel_configure,
		.close = handle_close,
	};
	static struct player player;
	struct wl_display *display = wl_display_connect(NULL);
	struct xdg_surface *surface;

	if (!display)
		err(EXIT_FAILURE, "cannot connect to Weston");
	wl_registry_add_listener(wl_display_get_registry(display), &on_registry, &player);
	wl_display_roundtrip(display);
	if (!player.compositor || !player.shm || !player.wm_base)
		errx(EXIT_FAILURE, "Weston lacks wl_compositor, wl_shm or xdg_wm_base");

	xdg_wm_base_add_listener(player.wm_base, &on_wm_base, NULL);
	player.surface = wl_compositor_create_surface(player.compositor);
	surface = xdg_wm_base_get_xdg_surface(player.wm_base, player.surface);
	xdg_surface_add_listener(surface, &on_surface, &player);
	xdg_toplevel_add_listener(xdg_surface_get_toplevel(surface), &on_toplevel, &player);
	wl_surface_commit(player.surface);
	while (!player.is_closed) {
		if (wl_display_dispatch(display) < 0)
			err(EXIT_FAILURE, "the connection to Weston has broken");
	}
	/* The buffers and proxies end with the process. */
	_exit(EXIT_SUCCESS);
}
