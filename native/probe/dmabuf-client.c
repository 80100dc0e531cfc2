/*
 * Plays the browser on a GPU, for the tests of hardware planes: it drives the shell, and draws one
 * window in two dmabuf buffers. As Chromium does, it waits to get each buffer back.
 * Usage: dmabuf-client DEVICE WIDTH HEIGHT STEP...
 */
#include <drm.h>
#include <drm_fourcc.h>
#include <err.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "linux-dmabuf-unstable-v1-client.h"
#include "mullion-shell-v1-client.h"
#include "xdg-shell-client.h"

#define TOKEN "mullion-dmabuf"
/* An emulated machine takes long to compile a shader. */
#define HOLD_MS 300000

static struct wl_display *display;
static struct wl_compositor *compositor;
static struct xdg_wm_base *wm_base;
static struct zwp_linux_dmabuf_v1 *dmabuf;
static struct mullion_shell_v1 *shell;
static struct mullion_window_v1 *window;
static struct wl_surface *surface;
static struct wl_buffer *buffers[2];
static unsigned drawn_count;
/* The events that the current step still waits for. */
static int awaited;

static int
handle_event(const void *unused, void *proxy, uint32_t opcode, const struct wl_message *message,
             union wl_argument *arguments)
{
	const char *name = message->name;

	if (strcmp(name, "frame_count") == 0)
		printf("frames %u\n", arguments[0].u);
	else if (strcmp(name, "configure") == 0)
		xdg_surface_ack_configure(proxy, arguments[0].u);
	else if (strcmp(name, "done") != 0 && strcmp(name, "release") != 0)
		return 0;
	awaited--;
	return 0;
}

static void *
watch(void *proxy)
{
	wl_proxy_add_dispatcher(proxy, handle_event, NULL, NULL);
	return proxy;
}

static void
await_events(int count)
{
	for (awaited += count; awaited > 0;) {
		if (wl_display_dispatch(display) < 0)
			err(1, "Weston");
	}
}

static void
handle_global(void *data, struct wl_registry *registry, uint32_t id, const char *name,
              uint32_t version)
{
	if (strcmp(name, wl_compositor_interface.name) == 0)
		compositor = wl_registry_bind(registry, id, &wl_compositor_interface, 1);
	else if (strcmp(name, xdg_wm_base_interface.name) == 0)
		wm_base = wl_registry_bind(registry, id, &xdg_wm_base_interface, 1);
	else if (strcmp(name, zwp_linux_dmabuf_v1_interface.name) == 0)
		dmabuf = wl_registry_bind(registry, id, &zwp_linux_dmabuf_v1_interface, 3);
	else if (strcmp(name, mullion_shell_v1_interface.name) == 0)
		shell = watch(wl_registry_bind(registry, id, &mullion_shell_v1_interface, 1));
}

static void
connect_as_browser(void)
{
	static const struct wl_registry_listener listener = { .global = handle_global };
	FILE *pid_file = fopen(getenv("MULLION_BROWSER_PID_FILE"), "w");

	if (!pid_file || fprintf(pid_file, "%d\n", getpid()) < 0 || fclose(pid_file) != 0 ||
	    !(display = wl_display_connect(NULL)))
		err(1, "cannot connect");
	wl_registry_add_listener(wl_display_get_registry(display), &listener, NULL);
	wl_display_roundtrip(display);
	if (!dmabuf || !shell)
		errx(1, "Weston offers no dmabuf, or not the shell");
}

static struct wl_buffer *
create_buffer(int device, int width, int height)
{
	struct zwp_linux_buffer_params_v1 *params = zwp_linux_dmabuf_v1_create_params(dmabuf);
	struct drm_mode_create_dumb dumb = { .width = width, .height = height, .bpp = 32 };
	struct drm_prime_handle prime = { .flags = DRM_RDWR };

	if (ioctl(device, DRM_IOCTL_MODE_CREATE_DUMB, &dumb) < 0)
		err(1, "cannot make a buffer");
	prime.handle = dumb.handle;
	if (ioctl(device, DRM_IOCTL_PRIME_HANDLE_TO_FD, &prime) < 0)
		err(1, "cannot export a buffer");
	zwp_linux_buffer_params_v1_add(params, prime.fd, 0, 0, dumb.pitch, 0,
	                               DRM_FORMAT_MOD_LINEAR);
	return watch(zwp_linux_buffer_params_v1_create_immed(params, width, height,
	                                                     DRM_FORMAT_ARGB8888, 0));
}

static void
open_window(int width, int height)
{
	const int properties[] = { 0, 0, width, height, 1, 255, 1 };
	struct xdg_surface *xdg_surface;

	/* The shell may still hold the last frame of an earlier client. */
	mullion_shell_v1_uncover(shell);
	window = mullion_shell_v1_get_window(shell, TOKEN);
	for (size_t i = 0; i < sizeof properties / sizeof *properties; i++)
		mullion_window_v1_set(window, i, properties[i] << 16, false);
	mullion_window_v1_set_area(window, 0, 0, width, height);
	mullion_shell_v1_commit(shell, 0);
	surface = wl_compositor_create_surface(compositor);
	xdg_surface = watch(xdg_wm_base_get_xdg_surface(wm_base, surface));
	xdg_toplevel_set_title(xdg_surface_get_toplevel(xdg_surface), TOKEN);
	wl_surface_commit(surface);
	await_events(2);
}

static void
draw(void)
{
	wl_surface_attach(surface, buffers[drawn_count++ % 2], 0, 0);
	wl_surface_damage(surface, 0, 0, INT16_MAX, INT16_MAX);
	watch(wl_surface_frame(surface));
	wl_surface_commit(surface);
	await_events(drawn_count > 1 ? 2 : 1);
}

/* A step that is none of these words is run by sh. */
static void
run_step(const char *step)
{
	if (strcmp(step, "draw") == 0) {
		draw();
	} else if (strcmp(step, "opaque") == 0 || strcmp(step, "clear") == 0) {
		mullion_window_v1_set_opaque(window, strcmp(step, "opaque") == 0);
	} else if (strcmp(step, "hold") == 0) {
		mullion_shell_v1_prepare(shell, HOLD_MS);
		mullion_shell_v1_await_hold(shell, 0);
		await_events(1);
	} else if (strcmp(step, "commit") == 0) {
		mullion_shell_v1_commit(shell, 0);
		await_events(1);
	} else if (strcmp(step, "frames") == 0) {
		mullion_shell_v1_count_frames(shell);
		await_events(1);
	} else if (fflush(stdout) != 0 || system(step) != 0) {
		errx(1, "%s has failed", step);
	}
}

int
main(int argc, char **argv)
{
	int device = argc > 3 ? open(argv[1], O_RDWR) : -1;

	if (device < 0)
		errx(2, "usage: dmabuf-client DEVICE WIDTH HEIGHT STEP...");
	connect_as_browser();
	for (int i = 0; i < 2; i++)
		buffers[i] = create_buffer(device, atoi(argv[2]), atoi(argv[3]));
	open_window(atoi(argv[2]), atoi(argv[3]));
	for (int i = 4; i < argc; i++)
		run_step(argv[i]);
	return 0;
}
