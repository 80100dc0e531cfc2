/*
 * The shell's modules reach one another through this struct. Throughout the shell, "the browser" is
 * Electron's main process, and a "program" is any other Wayland client.
 */
#pragma once

#include "compat/compat.h"
#include "util.h"

struct toplevel;
struct window;

struct shell {
	struct weston_compositor *compositor;
	struct wl_listener compositor_destroyed;

	/* The control module passes these on to the browser. Each comment names the data. */
	struct {
		struct wl_signal animation_done;  /* uint32_t, the serial */
		struct wl_signal browser_pong;    /* NULL */
		struct wl_signal button_released; /* NULL */
		struct wl_signal capture_done;    /* struct capture_result */
		struct wl_signal check_drawn;     /* NULL */
		struct wl_signal input;           /* NULL */
		struct wl_signal key_diverted;    /* struct diverted_key */
		struct wl_signal planes_left;     /* NULL */
		struct wl_signal press_dropped;   /* NULL */
		struct wl_signal touch_diverted;  /* struct point, in fractions of the panel */
	} events;

	struct access *access;
	struct animations *animations;
	struct capture *capture;
	struct control *control;
	struct occlusion *occlusion;
	struct cursor *cursor;
	struct devices *devices;
	struct activity *activity;
	struct frame_throttle *frame_throttle;
	struct last_frame *last_frame;
	struct modes *modes;
	struct popups *popups;
	struct power *power;
	struct toplevel_list *toplevel_list;
	struct screen *screen;
	struct seat *seat;
	/* The splash is NULL unless it, or the kept picture, is on the screen. */
	struct splash *splash;
	struct stack *stack;
	struct virtual_output *virtual_output;

	struct weston_desktop *desktop;
	struct wl_protocol_logger *early_buffer;
	struct wl_protocol_logger *full_screen_state;
	struct wl_global *fullscreen_shell;
	struct wl_global *decoration;
	struct wl_list toplevels; /* toplevel::link, the oldest first */
	/* This is the type of the browser's buffers that was last logged. */
	const char *buffer_type;
};

static inline struct wl_event_source *
shell_add_timer(struct shell *shell, wl_event_loop_timer_func_t handler, void *data)
{
	struct wl_event_loop *loop = wl_display_get_event_loop(shell->compositor->wl_display);

	return or_abort(wl_event_loop_add_timer(loop, handler, data));
}

static inline struct wl_event_source *
shell_add_idle(struct shell *shell, wl_event_loop_idle_func_t handler, void *data)
{
	return wl_event_loop_add_idle(wl_display_get_event_loop(shell->compositor->wl_display),
	                              handler, data);
}

static inline struct wl_global *
shell_add_global(struct shell *shell, const struct wl_interface *interface, int version, void *data,
                 wl_global_bind_func_t bind)
{
	return or_abort(
	        wl_global_create(shell->compositor->wl_display, interface, version, data, bind));
}
