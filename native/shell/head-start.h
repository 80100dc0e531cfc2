/*
 * Has a spare window's page draw its first frame without waiting a whole tick for it.
 *
 * In software, Chromium sets a window's clock at each frame, by the last presentation feedback that
 * it has had. So a window with no place is told of a fast screen, but always one frame late. When
 * it gets its place, the feedback that is still owed tells the truth, and the page's first frame
 * sets the clock right.
 */
#pragma once

struct window;

void head_start_notice_frame(struct window *window);
/* Does nothing for a window that has no place yet. */
void head_start_notice_place(struct window *window);
void head_start_end(struct window *window);
