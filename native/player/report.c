#include "report.h"

#include <math.h>

/* The codes of HTML's MediaError. */
enum {
	MEDIA_ERR_NETWORK = 2,
	MEDIA_ERR_DECODE,
	MEDIA_ERR_SRC_NOT_SUPPORTED
};

/* In seconds. Ranges grow all the time, and a smaller step waits for the next state. */
#define MIN_RANGE_STEP 1

void
report_init(struct report *report, long video_id)
{
	*report = (struct report){ video_id, false, WB_VIDEO_STATE_INIT };
}

static bool
differs(const struct wbVideoState *old, const struct wbVideoState *new)
{
	return new->looped || new->playing != old->playing || new->buffering != old->buffering ||
	       new->ended != old->ended || new->seekID != old->seekID ||
	       new->duration != old->duration || new->width != old->width ||
	       new->height != old->height ||
	       fabs(new->seekableEnd - old->seekableEnd) >= MIN_RANGE_STEP ||
	       fabs(new->bufferedEnd - old->bufferedEnd) >= MIN_RANGE_STEP ||
	       (new->bufferedEnd == new->duration && old->bufferedEnd != old->duration);
}

void
report_state(struct report *report, const struct wbVideoState *state, bool is_due)
{
	enum WBRETURNCODES code;

	if (report->is_over || !(is_due || differs(&report->sent, state)))
		return;
	report->sent = *state;
	GST_INFO("video %ld: time %.3f of %.3f, playing %d, buffering %d, ended %d, looped %d, "
	         "seek %ld",
	         report->video_id, state->currentTime, state->duration, state->playing,
	         state->buffering, state->ended, state->looped, state->seekID);
	code = wbSetVideoState(report->video_id, state);
	/* After a system error, Mullion has gone, and a new one does not know the video. */
	report->is_over = code == WB_API_ERR_INVALID_ID || code == WB_API_ERR_SYSTEM_ERROR;
}

void
report_failure(struct report *report, const struct failure *failure, bool has_metadata)
{
	struct wbVideoState state = WB_VIDEO_STATE_INIT;

	if (report->is_over)
		return;
	GST_INFO("video %ld: %s", report->video_id, failure->text);
	if (failure->kind == FAILURE_NO_DECODER) {
		state.released = true;
	} else {
		state.error = failure->text;
		if (!has_metadata)
			state.errorCode = MEDIA_ERR_SRC_NOT_SUPPORTED;
		else if (failure_is_of_server(failure))
			state.errorCode = MEDIA_ERR_NETWORK;
		else
			state.errorCode = MEDIA_ERR_DECODE;
	}
	wbSetVideoState(report->video_id, &state);
	report->is_over = true;
}

bool
report_check(struct report *report, enum WBRETURNCODES code)
{
	if (code == WB_API_ERR_INVALID_ID)
		report->is_over = true;
	return code >= 0;
}
