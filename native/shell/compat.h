/* Every difference between Weston's versions, and all that Weston exports without a header. */
#pragma once

#include <libweston/libweston.h>
#include <libweston/version.h>

/* No compiler can catch a stale prototype below, so only versions that the tests run may build. */
#if WESTON_VERSION_MAJOR == 10
#include <libweston-desktop/libweston-desktop.h>
#define COMPAT_TOUCH_PARAMETERS wl_fixed_t touch_x, wl_fixed_t touch_y
#define COMPAT_TOUCH_POINT                                                                         \
	((struct point){ wl_fixed_to_double(touch_x), wl_fixed_to_double(touch_y) })
#elif WESTON_VERSION_MAJOR == 14
#include <libweston/desktop.h>
#define COMPAT_TOUCH_PARAMETERS struct weston_coord_global touch_position
#define COMPAT_TOUCH_POINT ((struct point){ touch_position.c.x, touch_position.c.y })
#else
#error "Mullion's shell supports Weston 10 and 14. To add a version, start in compat.h."
#endif

struct point {
	double x, y;
};

/* Exported by libweston, with the same signature in each supported version. */
void weston_seat_init(struct weston_seat *seat, struct weston_compositor *compositor,
                      const char *name);
void weston_seat_release(struct weston_seat *seat);
int weston_seat_init_keyboard(struct weston_seat *seat, struct xkb_keymap *keymap);
int weston_seat_init_pointer(struct weston_seat *seat);
int weston_seat_init_touch(struct weston_seat *seat);
void weston_seat_release_keyboard(struct weston_seat *seat);
void weston_seat_release_pointer(struct weston_seat *seat);
void weston_seat_release_touch(struct weston_seat *seat);
void weston_seat_update_keymap(struct weston_seat *seat, struct xkb_keymap *keymap);
struct weston_touch_device *
weston_touch_create_touch_device(struct weston_touch *touch, const char *syspath, void *data,
                                 const struct weston_touch_device_ops *ops);
void weston_touch_device_destroy(struct weston_touch_device *device);
void weston_output_disable_planes_incr(struct weston_output *output);
void weston_output_disable_planes_decr(struct weston_output *output);
void notify_axis(struct weston_seat *seat, const struct timespec *time,
                 struct weston_pointer_axis_event *event);
void notify_axis_source(struct weston_seat *seat, uint32_t source);
void notify_button(struct weston_seat *seat, const struct timespec *time, int32_t button,
                   enum wl_pointer_button_state state);
void notify_key(struct weston_seat *seat, const struct timespec *time, uint32_t key,
                enum wl_keyboard_key_state state, enum weston_key_state_update update);
void notify_motion(struct weston_seat *seat, const struct timespec *time,
                   struct weston_pointer_motion_event *event);
void notify_pointer_frame(struct weston_seat *seat);
void notify_touch_frame(struct weston_touch_device *device);
void notify_touch_cancel(struct weston_touch_device *device);

struct weston_pointer_motion_event compat_motion_to(struct point position);
struct weston_pointer_motion_event compat_mouse_motion_by(struct point offset);
void compat_notify_touch(struct weston_touch_device *device, const struct timespec *time, int id,
                         struct point position, int type);

struct point compat_pointer_get_position(struct weston_pointer *pointer);
/* Unlike a motion, this is not kept on the screen and tells nobody. */
void compat_pointer_set_position(struct weston_pointer *pointer, struct point position);

void compat_surface_map(struct weston_surface *surface);

void compat_view_set_position(struct weston_view *view, struct point position);
void compat_view_set_alpha(struct weston_view *view, float alpha);
/* Maps the view, above all others in the layer. */
void compat_view_raise_in_layer(struct weston_view *view, struct weston_layer *layer);
/*
 * For a view that goes, or is not being composed. Weston 14's renderer holds the buffer that it
 * last composed until it composes a newer one, and Chromium draws nothing more while it waits for
 * that buffer. A program that has only two runs out.
 */
void compat_view_release_old_buffer(struct weston_view *view);
/* A point of the view's surface, on the screen. */
struct point compat_view_to_screen(struct weston_view *view, struct point position);

/* Weston 10 on DRM aborts if it composes nothing for a display whose mode it has yet to set. */
bool compat_can_hold_first_frame(struct weston_compositor *compositor);

void compat_layer_set_position(struct weston_layer *layer, enum weston_layer_position position);

/* A rectangle of one opaque colour, 0xrrggbb. */
struct solid;
struct solid *compat_solid_create(struct weston_compositor *compositor, struct weston_size size,
                                  uint32_t rgb, bool takes_input);
struct weston_view *compat_solid_get_view(struct solid *solid);
void compat_solid_destroy(struct solid *solid);

struct pixel_order {
	bool is_bottom_up, is_red_first;
};

/* Reads a part of the frame as the renderer has it. Valid only inside the output's frame_signal. */
bool compat_output_read(struct weston_output *output, struct weston_geometry area, uint32_t *pixels,
                        struct pixel_order *order);

/* Gives the bytes R, G, B, 255. Electron runs on no big-endian machine. */
static inline uint32_t
compat_pixel_to_rgba(uint32_t pixel, struct pixel_order order)
{
	uint32_t swapped = (pixel & 0xff00) | (pixel & 0xff) << 16 | (pixel >> 16 & 0xff);

	return 0xff000000 | (order.is_red_first ? pixel : swapped);
}
