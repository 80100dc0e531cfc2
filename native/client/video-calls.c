/* The call by which the box's player reports its state to a page. */
#include <stddef.h>
#include <string.h>

#include "call.h"

/* A program that was compiled against the first release has the fields up to `error`. */
#define MIN_STATE_SIZE (offsetof(struct wbVideoState, error) + sizeof(char *))

#define SET_IF_GIVEN(request, field, value)                                                        \
	do {                                                                                       \
		if ((value) != -1)                                                                 \
			SET(request, field, value);                                                \
	} while (0)

enum WBRETURNCODES
wbSetVideoState(unsigned long videoID, const struct wbVideoState *state)
{
	Webbrowser__SetVideoStateRequest request = WEBBROWSER__SET_VIDEO_STATE_REQUEST__INIT;
	struct wbVideoState whole = WB_VIDEO_STATE_INIT;

	REQUIRE(state);
	if (state->size < MIN_STATE_SIZE)
		return outcome(WB_API_ERR_VALUE_OUTOFRANGE,
		               "state has no valid size; start it from WB_VIDEO_STATE_INIT.");
	/* An older struct's padding must not pass for a field. */
	memcpy(&whole, state, state->size < sizeof whole ? MIN_STATE_SIZE : sizeof whole);
	SET(request, video_id, to_wire(videoID));
	SET_IF_GIVEN(request, duration, whole.duration);
	SET_IF_GIVEN(request, current_time, whole.currentTime);
	if (whole.playing != -1)
		SET(request, playing, whole.playing != 0);
	if (whole.buffering != -1)
		SET(request, buffering, whole.buffering != 0);
	SET(request, ended, whole.ended);
	request.error = (char *)whole.error;
	SET_IF_GIVEN(request, width, whole.width);
	SET_IF_GIVEN(request, height, whole.height);
	SET_IF_GIVEN(request, buffered_end, whole.bufferedEnd);
	SET_IF_GIVEN(request, seekable_start, whole.seekableStart);
	SET_IF_GIVEN(request, seekable_end, whole.seekableEnd);
	SET_IF_GIVEN(request, seek_id, whole.seekID);
	SET(request, looped, whole.looped);
	SET(request, released, whole.released);
	SET_IF_GIVEN(request, error_code, whole.errorCode);
	return call("setVideoState", &request.base);
}
