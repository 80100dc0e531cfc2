#include "window.h"

#include <gst/video/videooverlay.h>
#include <poll.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/mman.h>
#include <unistd.h>
#include <wayland-client.h>

#include "options.h"
#include "viewporter-client.h"
#include "xdg-shell-client.h"

#define DEFAULT_SIDE 16

struct window {
	GMainContext *context;
	GThread *thread;
	int stop_fd, is_lost;
	struct wl_display *display;
	struct wl_registry *registry;
	struct wl_compositor *compositor;
	struct wl_shm *shm;
	struct xdg_wm_base *wm_base;
	struct wp_viewporter *viewporter;
	struct wl_surface *surface;
	struct wp_viewport *viewport;
	struct wl_buffer *buffer;

	/* It guards the rest, and is held while events are handled. */
	GMutex lock;
	struct xdg_surface *xdg_surface;
	struct xdg_toplevel *toplevel;
	struct wl_callback *frame;
	int width, height;
	bool is_configured, is_wanted;
	GList *sinks;
};

static void
lose(struct window *window)
{
	g_atomic_int_set(&window->is_lost, true);
	g_main_context_wakeup(window->context);
}

static void
fit_sink(gpointer sink, gpointer data)
{
	struct window *window = data;

	gst_video_overlay_set_render_rectangle(sink, 0, 0, window->width, window->height);
}

static void
draw(struct window *window)
{
	g_list_foreach(window->sinks, fit_sink, window);
	if (!window->is_configured || !window->is_wanted)
		return;
	xdg_surface_set_window_geometry(window->xdg_surface, 0, 0, window->width, window->height);
	wp_viewport_set_destination(window->viewport, window->width, window->height);
	wl_surface_attach(window->surface, window->buffer, 0, 0);
	wl_surface_commit(window->surface);
	wl_display_flush(window->display);
}

static void
handle_surface_configure(void *data, struct xdg_surface *surface, uint32_t serial)
{
	struct window *window = data;

	xdg_surface_ack_configure(surface, serial);
	window->is_configured = true;
	draw(window);
}

static void
handle_toplevel_configure(void *data, struct xdg_toplevel *toplevel, int32_t width, int32_t height,
                          struct wl_array *states)
{
	struct window *window = data;

	if (width > 0 && height > 0) {
		window->width = width;
		window->height = height;
	}
}

static void
handle_close(void *data, struct xdg_toplevel *toplevel)
{
	lose(data);
}

static void
handle_frame(void *data, struct wl_callback *callback, uint32_t time)
{
	struct window *window = data;

	g_clear_pointer(&window->frame, wl_callback_destroy);
	g_main_context_wakeup(window->context);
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
	struct window *window = data;

	if (strcmp(interface, wl_compositor_interface.name) == 0)
		window->compositor = wl_registry_bind(registry, name, &wl_compositor_interface, 1);
	else if (strcmp(interface, wl_shm_interface.name) == 0)
		window->shm = wl_registry_bind(registry, name, &wl_shm_interface, 1);
	else if (strcmp(interface, xdg_wm_base_interface.name) == 0)
		window->wm_base = wl_registry_bind(registry, name, &xdg_wm_base_interface, 1);
	else if (strcmp(interface, wp_viewporter_interface.name) == 0)
		window->viewporter = wl_registry_bind(registry, name, &wp_viewporter_interface, 1);
}

static void
handle_global_remove(void *data, struct wl_registry *registry, uint32_t name)
{
}

/* The sinks' threads read from the same connection. */
static gpointer
dispatch(gpointer data)
{
	struct window *window = data;
	struct wl_display *display = window->display;
	struct pollfd fds[] = { { wl_display_get_fd(display), POLLIN, 0 },
		                { window->stop_fd, POLLIN, 0 } };

	while (!wl_display_get_error(display) && !fds[1].revents) {
		if (wl_display_prepare_read(display) < 0) {
			g_mutex_lock(&window->lock);
			wl_display_dispatch_pending(display);
			g_mutex_unlock(&window->lock);
			continue;
		}
		wl_display_flush(display);
		if (poll(fds, G_N_ELEMENTS(fds), -1) > 0 && fds[0].revents)
			wl_display_read_events(display);
		else
			wl_display_cancel_read(display);
	}
	lose(window);
	return NULL;
}

static struct wl_buffer *
create_clear_pixel(struct wl_shm *shm)
{
	int fd = memfd_create(APP_ID, MFD_CLOEXEC), size = sizeof(uint32_t);
	struct wl_buffer *buffer = NULL;

	if (fd < 0)
		return NULL;
	if (ftruncate(fd, size) == 0) {
		struct wl_shm_pool *pool = wl_shm_create_pool(shm, fd, size);

		buffer = wl_shm_pool_create_buffer(pool, 0, 1, 1, size, WL_SHM_FORMAT_ARGB8888);
		wl_shm_pool_destroy(pool);
	}
	close(fd);
	return buffer;
}

static void
create_toplevel(struct window *window, const char *title)
{
	static const struct xdg_wm_base_listener on_wm_base = { handle_ping };
	static const struct xdg_surface_listener on_surface = { handle_surface_configure };
	static const struct xdg_toplevel_listener on_toplevel = {
		.configure = handle_toplevel_configure,
		.close = handle_close,
	};
	struct wl_region *nothing = wl_compositor_create_region(window->compositor);

	xdg_wm_base_add_listener(window->wm_base, &on_wm_base, NULL);
	window->surface = wl_compositor_create_surface(window->compositor);
	/* Clicks are the page's. */
	wl_surface_set_input_region(window->surface, nothing);
	wl_region_destroy(nothing);
	window->viewport = wp_viewporter_get_viewport(window->viewporter, window->surface);
	window->xdg_surface = xdg_wm_base_get_xdg_surface(window->wm_base, window->surface);
	xdg_surface_add_listener(window->xdg_surface, &on_surface, window);
	window->toplevel = xdg_surface_get_toplevel(window->xdg_surface);
	xdg_toplevel_add_listener(window->toplevel, &on_toplevel, window);
	xdg_toplevel_set_app_id(window->toplevel, APP_ID);
	xdg_toplevel_set_title(window->toplevel, title);
	wl_surface_commit(window->surface);
}

struct window *
window_new(const char *title)
{
	static const struct wl_registry_listener on_registry = { handle_global,
		                                                 handle_global_remove };
	struct wl_display *display = wl_display_connect(NULL);
	struct window *window;

	if (!display)
		return NULL;
	window = g_atomic_rc_box_new0(struct window);
	g_mutex_init(&window->lock);
	window->context = g_main_context_get_thread_default();
	window->width = window->height = DEFAULT_SIDE;
	window->stop_fd = eventfd(0, EFD_CLOEXEC);
	window->display = display;
	window->registry = wl_display_get_registry(display);
	wl_registry_add_listener(window->registry, &on_registry, window);
	wl_display_roundtrip(display);
	if (window->stop_fd < 0 || !window->compositor || !window->shm || !window->wm_base ||
	    !window->viewporter || !(window->buffer = create_clear_pixel(window->shm))) {
		window_free(window);
		return NULL;
	}
	create_toplevel(window, title);
	window->thread = g_thread_new("window", dispatch, window);
	return window;
}

void
window_map(struct window *window)
{
	g_mutex_lock(&window->lock);
	if (!window->is_wanted && window->toplevel) {
		window->is_wanted = true;
		draw(window);
	}
	g_mutex_unlock(&window->lock);
}

void
window_unmap(struct window *window)
{
	g_mutex_lock(&window->lock);
	window->is_wanted = false;
	g_clear_pointer(&window->toplevel, xdg_toplevel_destroy);
	g_clear_pointer(&window->xdg_surface, xdg_surface_destroy);
	g_mutex_unlock(&window->lock);
	wl_display_flush(window->display);
}

static void
disconnect(gpointer data)
{
	struct window *window = data;

	wl_display_disconnect(window->display);
	g_mutex_clear(&window->lock);
}

static void
release(gpointer window)
{
	g_atomic_rc_box_release_full(window, disconnect);
}

void
window_add_sink(struct window *window, GstElement *sink)
{
	/* GStreamer's versions disagree on the name. */
	static const char *const types[] = { "GstWaylandDisplayHandleContextType",
		                             "GstWlDisplayHandleContextType" };

	for (size_t i = 0; i < G_N_ELEMENTS(types); i++) {
		g_autoptr(GstContext) context = gst_context_new(types[i], TRUE);

		gst_structure_set(gst_context_writable_structure(context), "display",
		                  G_TYPE_POINTER, window->display, NULL);
		gst_element_set_context(sink, context);
	}
	/* The sink uses the connection until its last reference goes, on whichever thread. */
	g_object_set_data_full(G_OBJECT(sink), APP_ID, g_atomic_rc_box_acquire(window), release);
	g_mutex_lock(&window->lock);
	gst_video_overlay_set_window_handle(GST_VIDEO_OVERLAY(sink), (guintptr)window->surface);
	window->sinks = g_list_prepend(window->sinks, sink);
	fit_sink(sink, window);
	g_mutex_unlock(&window->lock);
}

void
window_remove_sink(struct window *window, GstElement *sink)
{
	g_mutex_lock(&window->lock);
	window->sinks = g_list_remove(window->sinks, sink);
	g_mutex_unlock(&window->lock);
}

void
window_sync(struct window *window)
{
	struct wl_event_queue *queue = wl_display_create_queue(window->display);

	wl_display_roundtrip_queue(window->display, queue);
	wl_event_queue_destroy(queue);
}

void
window_await_frame(struct window *window)
{
	static const struct wl_callback_listener on_frame = { handle_frame };

	g_mutex_lock(&window->lock);
	if (!window->frame) {
		window->frame = wl_surface_frame(window->surface);
		wl_callback_add_listener(window->frame, &on_frame, window);
		wl_surface_commit(window->surface);
		wl_display_flush(window->display);
	}
	g_mutex_unlock(&window->lock);
}

bool
window_is_drawn(struct window *window)
{
	g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&window->lock);

	return locker && !window->frame;
}

bool
window_is_lost(struct window *window)
{
	return g_atomic_int_get(&window->is_lost);
}

void
window_free(struct window *window)
{
	if (window->thread) {
		eventfd_write(window->stop_fd, 1);
		g_thread_join(window->thread);
	}
	window_unmap(window);
	g_clear_pointer(&window->frame, wl_callback_destroy);
	g_clear_pointer(&window->viewport, wp_viewport_destroy);
	g_clear_pointer(&window->surface, wl_surface_destroy);
	g_clear_pointer(&window->buffer, wl_buffer_destroy);
	g_clear_pointer(&window->viewporter, wp_viewporter_destroy);
	g_clear_pointer(&window->wm_base, xdg_wm_base_destroy);
	g_clear_pointer(&window->shm, wl_shm_destroy);
	g_clear_pointer(&window->compositor, wl_compositor_destroy);
	wl_registry_destroy(window->registry);
	/* Weston drops the requests of a client that has hung up, and takes that for a crash. */
	wl_display_roundtrip(window->display);
	if (window->stop_fd >= 0)
		close(window->stop_fd);
	release(window);
}
