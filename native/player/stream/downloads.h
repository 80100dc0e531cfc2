/*
 * Before GStreamer 1.22.7, hlsdemux2 and dashdemux2 cannot cancel a request that their download
 * thread has yet to take up. It is sent all the same, its answer is taken for the next request's,
 * and the demuxer aborts. So a seek or a change of tracks, which cancels, waits for that thread.
 */
#pragma once

#include <gst/gst.h>
#include <stdbool.h>

/* Call it on a thread that makes HTTP requests from its main loop, for as long as it lives. */
void downloads_note_thread(void);
/* Call it before the demuxer has pads. */
void downloads_guard(GstElement *demuxer);
/* Takes the event and returns true only if there is a demuxer, and it needs the guard. */
bool downloads_select(GstElement *demuxer, GstEvent *event);
