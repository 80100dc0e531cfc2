/*
 * The only code that touches Weston's private state: the functions that libweston exports without a
 * header, the fields that it does not mean a shell to use, and each difference between its
 * versions. scripts/check-shell-layers.sh keeps those out of the rest of the shell.
 */
#pragma once

#include <libweston/libweston.h>
#include <libweston/version.h>

#if WESTON_VERSION_MAJOR == 10
#include <libweston-desktop/libweston-desktop.h>
#else
#include <libweston/desktop.h>
#endif

struct point {
	double x, y;
};

/* Returns whether the Weston that has loaded this module is of the version that it was built for.
 */
static inline bool
compat_is_expected_weston(void)
{
	int major, minor, micro;

	weston_version(&major, &minor, &micro);
	return major == WESTON_VERSION_MAJOR;
}

/* These make seats and inject events, which libweston means only its backends to do. */

/* Makes a seat with a keyboard and a pointer. Returns false if XKB gives it no keymap. */
bool compat_seat_init(struct weston_seat *seat, struct weston_compositor *compositor,
                      const char *name);
void compat_seat_release(struct weston_seat *seat);
void compat_seat_set_keymap(struct weston_seat *seat, struct xkb_keymap *keymap);
/* Returns NULL on failure. The caller removes the device before it releases the seat. */
struct weston_touch_device *compat_seat_add_touch(struct weston_seat *seat);
void compat_seat_remove_touch(struct weston_touch_device *device);

void compat_notify_key(struct weston_seat *seat, uint32_t code, bool pressed);
/* These three end their pointer frame themselves. */
void compat_notify_button(struct weston_seat *seat, uint32_t button, bool pressed);
void compat_notify_motion_to(struct weston_seat *seat, struct point position);
void compat_notify_mouse_motion_by(struct weston_seat *seat, struct point offset);
void compat_notify_axis(struct weston_seat *seat, struct weston_pointer_axis_event event);
void compat_notify_axis_source(struct weston_seat *seat, uint32_t source);
void compat_notify_pointer_frame(struct weston_seat *seat);
void compat_notify_touch(struct weston_touch_device *device, int id, struct point position,
                         int type);
void compat_notify_touch_frame(struct weston_touch_device *device);

struct point compat_pointer_get_position(struct weston_pointer *pointer);
/* Unlike a motion, this sends no event and can put the pointer off the screen. */
void compat_pointer_set_position(struct weston_pointer *pointer, struct point position);

/* Sends a keymap to the focused client alone, and later the seat's own keymap again. */
void compat_keyboard_override_keymap(struct weston_keyboard *keyboard, int fd, uint32_t size);
void compat_keyboard_restore_keymap(struct weston_keyboard *keyboard);
/* Sends a key past the seat's XKB state. Returns the event's serial. */
uint32_t compat_keyboard_send_key(struct weston_keyboard *keyboard, uint32_t code, bool pressed);

/* These reach a surface's buffer, opaque region and frame callbacks. */

void compat_surface_map(struct weston_surface *surface);
/* Call this from each surface's commit_signal. */
void compat_surface_handle_commit(struct weston_surface *surface);
bool compat_surface_has_content(const struct weston_surface *surface);
/* Returns "shm" or "dmabuf", or NULL if Weston holds no buffer of the surface's client. */
const char *compat_surface_get_buffer_type(const struct weston_surface *surface);
/* Replaces the opaque region that the client has set. Returns whether the region has changed. */
bool compat_surface_set_opaque(struct weston_surface *surface, struct weston_geometry area);
/* Empties the input region that the client has set. */
void compat_surface_refuse_input(struct weston_surface *surface);
bool compat_surface_has_frame_callbacks(const struct weston_surface *surface);
/* Moves the callbacks to a list of wl_resource_get_link(), which the caller has to answer. */
void compat_surface_take_frame_callbacks(struct weston_surface *surface, struct wl_list *callbacks);

/* These position and stack views, and make plain rectangles. */

void compat_view_set_position(struct weston_view *view, struct point position);
void compat_view_set_alpha(struct weston_view *view, float alpha);
/* Maps the view, above all others in the layer. */
void compat_view_raise_in_layer(struct weston_view *view, struct weston_layer *layer);
/* Converts a point of the view's surface to the screen's coordinates. */
struct point compat_view_to_screen(struct weston_view *view, struct point position);

void compat_layer_set_position(struct weston_layer *layer, enum weston_layer_position position);
/* Shows or hides the cursor images that clients set. */
void compat_show_cursor_layer(struct weston_compositor *compositor, bool is_shown);

/* A solid is a rectangle of one opaque colour, 0xrrggbb. */
struct solid;
struct solid *compat_solid_create(struct weston_compositor *compositor, struct weston_size size,
                                  uint32_t rgb, bool takes_input);
struct weston_view *compat_solid_get_view(struct solid *solid);
void compat_solid_destroy(struct solid *solid);

/* These pause composing, and reach the renderer. */

/* Call this once an output has something to show. From 15 on, Weston composes nothing before. */
void compat_output_set_ready(struct weston_output *output);
/* Returns false while composing is paused, or the console is switched away. */
bool compat_is_composing(struct weston_compositor *compositor);
/* Returns whether a repaint is scheduled, or waits for the display, while Weston is composing. */
bool compat_output_is_repainting(struct weston_output *output);
/* The display stays on with its last frame. Any input resumes composing, and emits wake_signal. */
void compat_pause_composing(struct weston_compositor *compositor);
/* The next frame also powers up a display that weston_compositor_sleep has powered down. */
void compat_resume_composing(struct weston_compositor *compositor);
/* Weston 10 on DRM aborts if it composes nothing for a display whose mode it has yet to set. */
bool compat_can_pause_before_first_frame(struct weston_compositor *compositor);

/* Returns whether the output is a real display, with modes and power of its own. */
bool compat_output_is_display(struct weston_output *output);
/* Returns whether no repaint is scheduled, and no frame is on its way to the display. */
bool compat_output_is_at_rest(struct weston_output *output);
/* On success, Weston emits output_resized_signal. */
bool compat_output_set_mode(struct weston_output *output, struct weston_mode *mode);

/* While planes are disabled, the renderer draws every view. Weston counts these calls. */
void compat_output_disable_planes(struct weston_output *output);
void compat_output_enable_planes(struct weston_output *output);

/*
 * Call this for a surface whose view goes, or is not being composed. From Weston 14 on, the
 * renderer holds the buffer that it last composed until it composes a newer one, and Chromium draws
 * nothing more while it waits for that buffer. A program that has only two buffers runs out.
 */
void compat_surface_release_old_buffer(struct weston_surface *surface);

struct pixel_order {
	bool is_bottom_up, is_red_first;
};

/* Reads a part of the frame as the renderer has it. Call it only from the output's frame_signal. */
bool compat_output_read(struct weston_output *output, struct weston_geometry area, uint32_t *pixels,
                        struct pixel_order *order);

/* Returns the bytes R, G, B, 255. Electron runs on no big-endian machine. */
static inline uint32_t
compat_pixel_to_rgba(uint32_t pixel, struct pixel_order order)
{
	uint32_t swapped = (pixel & 0xff00) | (pixel & 0xff) << 16 | (pixel >> 16 & 0xff);

	return 0xff000000 | (order.is_red_first ? pixel : swapped);
}

/* planes.c deals with the DRM backend's hardware planes. */

/* Returns whether a plane may be showing a client's buffer, which it then holds. */
bool compat_output_may_use_planes(struct weston_output *output);
/* Makes planes blend a buffer that was first shown while its view was opaque. */
void compat_output_keep_alpha_on_planes(struct weston_output *output);

/*
 * early-buffer.c and full-screen-state.c get round two of libweston's xdg-shell checks. Each uses a
 * protocol logger, which libwayland calls before it dispatches a request or writes an event.
 */

/* Lets a window draw before it has acknowledged its first configure, until the logger goes. */
struct wl_protocol_logger *compat_allow_early_buffers(struct wl_display *display);
/* The logger must last for as long as compat_set_full_screen is used. */
struct wl_protocol_logger *compat_rewrite_full_screen_state(struct wl_display *display);
/* Sends a program the state "full screen", without libweston's check of its size. */
void compat_set_full_screen(struct weston_desktop_surface *surface, bool is_full_screen);
