/* Weston 13 to 15 inject positions, read a frame, and assign planes in the same way. */
#include "compat/private.h"

/* libweston exports these without a header. */
void notify_motion(struct weston_seat *seat, const struct timespec *time,
                   struct weston_pointer_motion_event *event);
void notify_touch_normalized(struct weston_touch_device *device, const struct timespec *time,
                             int id, const struct weston_coord_global *position,
                             const struct weston_point2d_device_normalized *normalized, int type);
const struct pixel_format_info *pixel_format_get_info_by_pixman(pixman_format_code_t format);

/* This is the first member of libweston's private weston_renderer. */
struct reading_renderer {
	int (*read_pixels)(struct weston_output *output, const struct pixel_format_info *format,
	                   void *pixels, uint32_t x, uint32_t y, uint32_t width, uint32_t height);
};

void
inject_motion(struct weston_seat *seat, uint32_t mask, struct point point)
{
	struct timespec now = input_time();
	struct weston_coord coord = weston_coord(point.x, point.y);
	struct weston_pointer_motion_event event = { .mask = mask, .abs.c = coord, .rel = coord };

	notify_motion(seat, &now, &event);
}

void
compat_notify_touch(struct weston_touch_device *device, int id, struct point position, int type)
{
	struct timespec now = input_time();
	struct weston_coord_global global = { .c = weston_coord(position.x, position.y) };

	notify_touch_normalized(device, &now, id, type == WL_TOUCH_UP ? NULL : &global, NULL, type);
}

bool
compat_output_read(struct weston_output *output, struct weston_geometry area, uint32_t *pixels,
                   struct pixel_order *order)
{
	struct weston_compositor *compositor = output->compositor;
	const struct reading_renderer *renderer = (void *)compositor->renderer;
	const struct pixel_format_info *format = compositor->read_format;

	order->is_bottom_up = (compositor->capabilities & WESTON_CAP_CAPTURE_YFLIP) &&
	                      gl_reads_bottom_up(compositor);
	order->is_red_first = format == pixel_format_get_info_by_pixman(PIXMAN_a8b8g8r8);
	if (order->is_bottom_up)
		area.y = output->current_mode->height - area.y - area.height;
	return renderer->read_pixels(output, format, pixels, area.x, area.y, area.width,
	                             area.height) >= 0;
}

/* All of the DRM backend's outputs have the same function. */
static void (*backend_assign_planes)(struct weston_output *output);

static void
assign_planes(struct weston_output *output)
{
	struct wl_array regions = hide_opaque_regions(output->compositor);

	backend_assign_planes(output);
	restore_opaque_regions(regions);
}

void
compat_output_keep_alpha_on_planes(struct weston_output *output)
{
	if (!backend_assign_planes)
		backend_assign_planes = output->assign_planes;
	if (output->assign_planes && output->assign_planes == backend_assign_planes)
		output->assign_planes = assign_planes;
}
