/* Weston 16 has a struct for each input event, and its renderers have no way to read a frame. */
#include "compat/private.h"

#include <dlfcn.h>

#include "util.h"

#define GL_UNSIGNED_BYTE 0x1401
#define GL_RGBA 0x1908

/* libweston exports these without a header. */
struct weston_touch_device *
weston_touch_create_touch_device(struct weston_touch *touch, const char *syspath, void *data,
                                 const struct weston_touch_device_ops *ops,
                                 weston_touch_device_set_output_func_t set_output);
void notify_axis(const struct weston_pointer_axis_event *event);
void notify_button(const struct weston_pointer_button_event *event);
void notify_key(const struct weston_key_event *event);
void notify_motion(const struct weston_pointer_motion_event *event);
void notify_touch_normalized(const struct weston_touch_event *event,
                             const struct weston_point2d_device_normalized *normalized);

/* These are the first members of four structs that are private to libweston and its renderers. */
struct weston_paint_node {
	struct weston_trace_flow flow;
	struct wl_list surface_link;
	struct weston_surface *surface;
};

struct weston_renderer {
	void *repaint_output, *resize_output, *flush_damage;
	void (*attach)(struct weston_paint_node *node);
	void *other_functions[11];
	enum weston_renderer_type type;
};

struct pixman_output_state {
	void *shadow_image, *shadow_format;
	pixman_image_t *hw_buffer;
};

struct gl_output_state {
	struct weston_size fb_size;
	/* A window on a desktop has a border around this area. */
	struct weston_geometry area;
	float y_flip;
};

static struct weston_input_event
event_on(struct weston_seat *seat)
{
	return (struct weston_input_event){ .ts = input_time(), .seat = seat };
}

struct weston_touch_device *
create_touch_device(struct weston_seat *seat)
{
	return weston_touch_create_touch_device(seat->touch_state, seat->seat_name, NULL, NULL,
	                                        NULL);
}

void
inject_motion(struct weston_seat *seat, uint32_t mask, struct point point)
{
	struct weston_coord coord = weston_coord(point.x, point.y);

	notify_motion(&(struct weston_pointer_motion_event){
	        .base = event_on(seat), .mask = mask, .abs.c = coord, .rel = coord });
}

void
inject_button(struct weston_seat *seat, uint32_t button, enum wl_pointer_button_state state)
{
	notify_button(&(struct weston_pointer_button_event){ event_on(seat), button, state });
}

void
inject_key(struct weston_seat *seat, uint32_t code, enum wl_keyboard_key_state state)
{
	struct weston_key_event event = { event_on(seat), code, state, STATE_UPDATE_AUTOMATIC };

	notify_key(&event);
}

void
send_key_to_focus(struct weston_keyboard *keyboard, uint32_t code, enum wl_keyboard_key_state state)
{
	struct weston_key_event event = { event_on(keyboard->seat), code, state,
		                          STATE_UPDATE_NONE };

	weston_keyboard_send_key(keyboard, &event);
}

void
compat_notify_axis(struct weston_seat *seat, struct weston_pointer_axis_event event)
{
	event.base = event_on(seat);
	notify_axis(&event);
}

void
compat_notify_touch(struct weston_touch_device *device, int id, struct point position, int type)
{
	struct weston_touch_event event = {
		.base = event_on(device->aggregate->seat),
		.device = device,
		.touch_type = type,
		.touch_id = id,
		.pos.c = weston_coord(position.x, position.y),
	};

	notify_touch_normalized(&event, NULL);
}

void
compat_output_set_ready(struct weston_output *output)
{
	weston_output_set_ready(output);
}

void
compat_surface_release_old_buffer(struct weston_surface *surface)
{
	/* A view that is unmapped, or on no output, has no paint node of its own. */
	struct weston_paint_node node = { .surface = surface };

	surface->compositor->renderer->attach(&node);
}

static bool
read_pixman(const struct pixman_output_state *state, struct weston_geometry area, uint32_t *pixels,
            struct pixel_order *order)
{
	pixman_image_t *copy = or_abort(pixman_image_create_bits(
	        PIXMAN_x8r8g8b8, area.width, area.height, pixels, area.width * sizeof *pixels));

	*order = (struct pixel_order){ .is_bottom_up = false, .is_red_first = false };
	pixman_image_composite32(PIXMAN_OP_SRC, state->hw_buffer, NULL, copy, area.x, area.y, 0, 0,
	                         0, 0, area.width, area.height);
	pixman_image_unref(copy);
	return true;
}

/* During frame_signal, the renderer's context is current and its framebuffer is bound. */
static bool
read_gl(const struct gl_output_state *state, struct weston_geometry area, uint32_t *pixels,
        struct pixel_order *order)
{
	static void (*read_pixels)(int x, int y, int width, int height, unsigned format,
	                           unsigned type, void *pixels);
	int top = state->area.y + area.y;

	/* The renderer has loaded this library. A box without GL lacks it, so it is not linked. */
	if (!read_pixels)
		read_pixels =
		        dlsym(dlopen("libGLESv2.so.2", RTLD_NOW | RTLD_NOLOAD), "glReadPixels");
	if (!read_pixels)
		return false;
	*order = (struct pixel_order){ .is_bottom_up = state->y_flip < 0, .is_red_first = true };
	read_pixels(state->area.x + area.x,
	            order->is_bottom_up ? state->fb_size.height - top - area.height : top,
	            area.width, area.height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
	return true;
}

/* Weston's capture protocol would answer only later, and only to a client with a buffer. */
bool
compat_output_read(struct weston_output *output, struct weston_geometry area, uint32_t *pixels,
                   struct pixel_order *order)
{
	switch (output->compositor->renderer->type) {
	case WESTON_RENDERER_PIXMAN:
		return read_pixman(output->renderer_state, area, pixels, order);
	case WESTON_RENDERER_GL:
		return read_gl(output->renderer_state, area, pixels, order);
	default:
		return false;
	}
}

void
compat_output_keep_alpha_on_planes(struct weston_output *output)
{
	/* This version never drops a buffer's alpha. */
}
