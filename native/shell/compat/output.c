#include "compat/compat.h"

/* libweston exports these without a header, with the same signature in each supported version. */
void weston_output_disable_planes_incr(struct weston_output *output);
void weston_output_disable_planes_decr(struct weston_output *output);

#if WESTON_VERSION_MAJOR == 10

#include <libweston/backend-drm.h>

bool
compat_can_pause_before_first_frame(struct weston_compositor *compositor)
{
	return !weston_drm_output_get_api(compositor);
}

static bool
reads_bottom_up(struct weston_compositor *compositor)
{
	return compositor->capabilities & WESTON_CAP_CAPTURE_YFLIP;
}

static bool
reads_red_first(struct weston_compositor *compositor)
{
	return PIXMAN_FORMAT_TYPE(compositor->read_format) == PIXMAN_TYPE_ABGR;
}

void
compat_surface_release_old_buffer(struct weston_surface *surface)
{
	/* This version releases the old buffer at each commit. */
}

#else

#include <libweston/windowed-output-api.h>

const struct pixel_format_info *pixel_format_get_info_by_pixman(pixman_format_code_t format);

/* These are the first members of two structs that are private to libweston. */
struct weston_paint_node {
	struct wl_list surface_link;
	struct weston_surface *surface;
	/* This is larger than the remaining members, of which attach reads one flag. */
	char others[1024];
};

struct weston_renderer {
	int (*read_pixels)(struct weston_output *output, const struct pixel_format_info *format,
	                   void *pixels, uint32_t x, uint32_t y, uint32_t width, uint32_t height);
	void (*repaint_output)(void);
	void (*resize_output)(void);
	void (*flush_damage)(void);
	void (*attach)(struct weston_paint_node *node);
};

bool
compat_can_pause_before_first_frame(struct weston_compositor *compositor)
{
	return true;
}

static bool
reads_bottom_up(struct weston_compositor *compositor)
{
	/* With no window to draw in, the GL renderer does not flip, whatever it announces. */
	return (compositor->capabilities & WESTON_CAP_CAPTURE_YFLIP) &&
	       !weston_windowed_output_get_api(compositor, WESTON_WINDOWED_OUTPUT_HEADLESS);
}

static bool
reads_red_first(struct weston_compositor *compositor)
{
	return compositor->read_format == pixel_format_get_info_by_pixman(PIXMAN_a8b8g8r8);
}

void
compat_surface_release_old_buffer(struct weston_surface *surface)
{
	/* A view that is unmapped, or on no output, has no paint node of its own. */
	struct weston_paint_node node = { .surface = surface };

	surface->compositor->renderer->attach(&node);
}

#endif

bool
compat_is_composing(struct weston_compositor *compositor)
{
	return compositor->state == WESTON_COMPOSITOR_ACTIVE;
}

void
compat_pause_composing(struct weston_compositor *compositor)
{
	compositor->state = WESTON_COMPOSITOR_OFFSCREEN;
}

void
compat_resume_composing(struct weston_compositor *compositor)
{
	/* A console that was switched away meanwhile wakes Weston when it is back. */
	if (!compositor->session_active)
		return;
	compositor->state = WESTON_COMPOSITOR_ACTIVE;
	weston_compositor_schedule_repaint(compositor);
}

void
compat_output_disable_planes(struct weston_output *output)
{
	weston_output_disable_planes_incr(output);
}

void
compat_output_enable_planes(struct weston_output *output)
{
	weston_output_disable_planes_decr(output);
}

bool
compat_output_read(struct weston_output *output, struct weston_geometry area, uint32_t *pixels,
                   struct pixel_order *order)
{
	struct weston_compositor *compositor = output->compositor;

	*order = (struct pixel_order){ reads_bottom_up(compositor), reads_red_first(compositor) };
	if (order->is_bottom_up)
		area.y = output->current_mode->height - area.y - area.height;
	return compositor->renderer->read_pixels(output, compositor->read_format, pixels, area.x,
	                                         area.y, area.width, area.height) >= 0;
}
