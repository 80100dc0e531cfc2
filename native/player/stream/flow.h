/* Notes when data enters a pipeline and reaches its sinks. Any thread may call these. */
#pragma once

#include <gst/gst.h>
#include <stdbool.h>

/* It wakes the calling thread's main context at each sink's first buffer. */
struct flow *flow_new(void);
/* The pad is that of the sink for video or for audio. */
void flow_watch(struct flow *flow, GstPad *pad, GstStreamType type);
void flow_note_input(struct flow *flow);
bool flow_has_reached(struct flow *flow, GstStreamType type);
/* How long no sink has had a buffer. */
gint64 flow_get_gap_ms(struct flow *flow);

/* The next buffer at a sink then wakes the main context too, and the flow has resumed. */
void flow_begin_wait(struct flow *flow);
bool flow_has_resumed(struct flow *flow);
gint64 flow_get_wait_ms(struct flow *flow);
/* How much of the wait has passed since the last input. */
gint64 flow_get_idle_ms(struct flow *flow);
void flow_free(struct flow *flow);
