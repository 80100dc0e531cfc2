/*
 * A video's window: a transparent xdg_toplevel, in which waylandsink puts its own surfaces. It has
 * its own connection to Weston, and a thread for that, because attachVideo waits for it to resize.
 */
#pragma once

#include <gst/gst.h>
#include <stdbool.h>

/* NULL if Weston cannot be reached. The calling thread's main context wakes if it is lost. */
struct window *window_new(const char *title);
/* Mullion then sends WIDGET_EV_ADDED. Any thread may call this, and more than once. */
void window_map(struct window *window);
void window_unmap(struct window *window);
/* The sink fills the window from its first frame, above the sinks that were added before. */
void window_add_sink(struct window *window, GstElement *sink);
void window_remove_sink(struct window *window, GstElement *sink);
/* Returns when Weston has all that was drawn. */
void window_sync(struct window *window);
/* Wakes the main context when Weston next draws the window, from when window_is_drawn is true. */
void window_await_frame(struct window *window);
bool window_is_drawn(struct window *window);
/* Weston has asked it to close, or has disconnected it. */
bool window_is_lost(struct window *window);
/* Only once its sinks have been removed. */
void window_free(struct window *window);
