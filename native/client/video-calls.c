/* The call by which the box's player reports its state to a page. */
#include "call.h"

enum WBRETURNCODES
wbSetVideoState(unsigned long videoID, const struct wbVideoState *state)
{
	Webbrowser__SetVideoStateRequest request = WEBBROWSER__SET_VIDEO_STATE_REQUEST__INIT;

	REQUIRE(state);
	if (state->size < sizeof *state)
		return outcome(WB_API_ERR_VALUE_OUTOFRANGE,
		               "state has no valid size; start it from WB_VIDEO_STATE_INIT.");
	SET(request, video_id, to_wire(videoID));
	if (state->duration != -1)
		SET(request, duration, state->duration);
	if (state->currentTime != -1)
		SET(request, current_time, state->currentTime);
	if (state->playing != -1)
		SET(request, playing, state->playing != 0);
	if (state->buffering != -1)
		SET(request, buffering, state->buffering != 0);
	SET(request, ended, state->ended);
	request.error = (char *)state->error;
	return call("setVideoState", &request.base);
}
