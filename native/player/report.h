/* Tells Mullion a video's state, when it has changed. */
#pragma once

#include <webBrowserApi.h>

#include "stream/failure.h"

struct report {
	long video_id;
	/* A failure has been sent, or Mullion has refused a call. */
	bool is_over;
	struct wbVideoState sent;
};

void report_init(struct report *report, long video_id);
/* A change of `currentTime` alone is sent only if the state is due. */
void report_state(struct report *report, const struct wbVideoState *state, bool is_due);
void report_failure(struct report *report, const struct failure *failure, bool has_metadata);
/* Takes the code of another call about the video. */
bool report_check(struct report *report, enum WBRETURNCODES code);
