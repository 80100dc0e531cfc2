/* The end of a pipeline that shows frames in a window. The compositor does all scaling. */
#pragma once

#include "window.h"

/* A hidden one shows no frame until picture_show. */
struct picture *picture_new(struct window *window, bool is_hidden);
/* For playbin's video-sink. */
GstElement *picture_get_element(struct picture *picture);
/* The pad at which frames arrive just before they are due. */
GstPad *picture_get_pad(struct picture *picture);
/* Maps the window, so that Mullion learns of it while the first frame is decoded. */
void picture_prepare(struct picture *picture);
/* Call it at each wake while the pipeline is at the place that the page wants. */
void picture_show(struct picture *picture);
/* Call it when the frame that has arrived last is to stay. */
void picture_hold(struct picture *picture);
/* In square pixels, after any rotation. Changes nothing before the first frame. */
void picture_get_size(struct picture *picture, long *width, long *height);
bool picture_has_frame(struct picture *picture);
bool picture_is_at_end(struct picture *picture);
/* Keeps the frame on the screen while the pipeline stops. */
void picture_freeze(struct picture *picture);
void picture_free(struct picture *picture);
