/* A stream's audio and subtitle tracks: their list, their selection, and the cues. */
#pragma once

#include <gst/gst.h>
#include <stdbool.h>
#include <webBrowserApi.h>

/* Free it only once playbin has stopped. */
struct tracks *tracks_new(GstElement *playbin);
/* From any thread. Returns false if the picture or all the sound has no decoder. */
bool tracks_take_collection(struct tracks *tracks, GstStreamCollection *collection,
                            GstObject *sender);
/* From the thread that posts a STREAMS_SELECTED message. */
void tracks_take_selected(struct tracks *tracks, GstMessage *message);
bool tracks_have(struct tracks *tracks, GstStreamType type);
/*
 * 0 is the default sound, and no subtitles. Returns whether a track has been turned on. It does
 * nothing while the tracks are changing, and the caller's main context is woken after that.
 */
bool tracks_select(struct tracks *tracks, long audio, long subtitles);
/* Whether HLS or DASH has yet to carry out the last selection. */
bool tracks_are_changing(struct tracks *tracks);
/* Sends the tracks and the cues that are new. The offset is added to the cues' times. */
enum WBRETURNCODES tracks_send(struct tracks *tracks, long video_id, double offset);
void tracks_free(struct tracks *tracks);
