#include "flow.h"

struct flow {
	GMainContext *context;
	GMutex lock;
	GstStreamType reached;
	gint64 input_time, output_time, wait_time;
};

static gint64
read_time(struct flow *flow, const gint64 *field)
{
	gint64 time;

	g_mutex_lock(&flow->lock);
	time = *field;
	g_mutex_unlock(&flow->lock);
	return time;
}

static void
write_time(struct flow *flow, gint64 *field)
{
	g_mutex_lock(&flow->lock);
	*field = g_get_monotonic_time();
	g_mutex_unlock(&flow->lock);
}

static gint64
ms_since(struct flow *flow, const gint64 *field)
{
	return (g_get_monotonic_time() - read_time(flow, field)) / G_TIME_SPAN_MILLISECOND;
}

static GstPadProbeReturn
note_output(struct flow *flow, GstStreamType type)
{
	g_mutex_lock(&flow->lock);
	if (!(flow->reached & type) || flow->output_time <= flow->wait_time)
		g_main_context_wakeup(flow->context);
	flow->reached |= type;
	flow->output_time = g_get_monotonic_time();
	g_mutex_unlock(&flow->lock);
	return GST_PAD_PROBE_OK;
}

static GstPadProbeReturn
handle_video(GstPad *pad, GstPadProbeInfo *info, gpointer flow)
{
	return note_output(flow, GST_STREAM_TYPE_VIDEO);
}

static GstPadProbeReturn
handle_audio(GstPad *pad, GstPadProbeInfo *info, gpointer flow)
{
	return note_output(flow, GST_STREAM_TYPE_AUDIO);
}

struct flow *
flow_new(void)
{
	struct flow *flow = g_new0(struct flow, 1);

	g_mutex_init(&flow->lock);
	flow->context = g_main_context_get_thread_default();
	return flow;
}

void
flow_watch(struct flow *flow, GstPad *pad, GstStreamType type)
{
	gst_pad_add_probe(pad, GST_PAD_PROBE_TYPE_BUFFER,
	                  type == GST_STREAM_TYPE_VIDEO ? handle_video : handle_audio, flow, NULL);
}

void
flow_note_input(struct flow *flow)
{
	write_time(flow, &flow->input_time);
}

bool
flow_has_reached(struct flow *flow, GstStreamType type)
{
	bool has_reached;

	g_mutex_lock(&flow->lock);
	has_reached = flow->reached & type;
	g_mutex_unlock(&flow->lock);
	return has_reached;
}

gint64
flow_get_gap_ms(struct flow *flow)
{
	return ms_since(flow, &flow->output_time);
}

void
flow_begin_wait(struct flow *flow)
{
	write_time(flow, &flow->wait_time);
}

bool
flow_has_resumed(struct flow *flow)
{
	return read_time(flow, &flow->output_time) > read_time(flow, &flow->wait_time);
}

gint64
flow_get_wait_ms(struct flow *flow)
{
	return ms_since(flow, &flow->wait_time);
}

gint64
flow_get_idle_ms(struct flow *flow)
{
	return MIN(flow_get_wait_ms(flow), ms_since(flow, &flow->input_time));
}

void
flow_free(struct flow *flow)
{
	g_mutex_clear(&flow->lock);
	g_free(flow);
}
