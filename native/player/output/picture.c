#include "picture.h"

#include <gst/video/video.h>

#include "timer.h"

/*
 * Frames that Weston can take are not converted. The rest become BGRx, which has GStreamer's
 * fastest converter and which pixman only copies.
 */
#define FORMATS "video/x-raw(memory:DMABuf); video/x-raw, format={ BGRx, NV12, I420, YUY2 }"
/* The sink's own thread learns that Weston has drawn within the first time, unless it is starved.
 */
#define MIN_REDRAW_MS 20
#define MAX_REDRAW_MS 6000
#define MAX_SIDE 32768

struct picture {
	struct window *window;
	GstElement *bin, *sink;
	bool is_hidden, awaits_frame;
	struct timer redraw;
	guint redraw_ms;
};

struct picture *
picture_new(struct window *window, bool is_hidden)
{
	struct picture *picture = g_new0(struct picture, 1);
	GstElement *converter = gst_element_factory_make("videoconvert", NULL);
	GstElement *deinterlacer = gst_element_factory_make("deinterlace", NULL);
	g_autoptr(GstPad) input =
	        gst_element_get_static_pad(deinterlacer ? deinterlacer : converter, "sink");
	g_autoptr(GstCaps) formats = gst_caps_from_string(FORMATS);

	picture->window = window;
	picture->is_hidden = is_hidden;
	picture->bin = gst_object_ref_sink(gst_bin_new("picture"));
	picture->sink = gst_object_ref_sink(gst_element_factory_make("waylandsink", NULL));
	g_object_set(picture->sink, "show-preroll-frame", !is_hidden, "rotate-method",
	             GST_VIDEO_ORIENTATION_AUTO, NULL);
	window_add_sink(window, picture->sink);
	gst_bin_add_many(GST_BIN(picture->bin), converter, picture->sink, NULL);
	gst_element_link_filtered(converter, picture->sink, formats);
	if (deinterlacer) {
		/* It passes progressive frames by. One field of each frame is half the work. */
		gst_util_set_object_arg(G_OBJECT(deinterlacer), "fields", "top");
		gst_bin_add(GST_BIN(picture->bin), deinterlacer);
		gst_element_link(deinterlacer, converter);
	}
	gst_element_add_pad(picture->bin, gst_ghost_pad_new("sink", input));
	return picture;
}

GstElement *
picture_get_element(struct picture *picture)
{
	return picture->bin;
}

GstPad *
picture_get_pad(struct picture *picture)
{
	return GST_BASE_SINK_PAD(picture->sink);
}

void
picture_prepare(struct picture *picture)
{
	window_map(picture->window);
}

/* The sink ignores a frame that it shows already. */
static void
redraw(struct picture *picture)
{
	GstBaseSink *sink = GST_BASE_SINK(picture->sink);
	g_autoptr(GstSample) sample = NULL;

	GST_BASE_SINK_PREROLL_LOCK(sink);
	sample = gst_base_sink_get_last_sample(sink);
	if (sample)
		GST_VIDEO_SINK_GET_CLASS(sink)->show_frame(GST_VIDEO_SINK(sink),
		                                           gst_sample_get_buffer(sample));
	GST_BASE_SINK_PREROLL_UNLOCK(sink);
}

/* The sink does not say whether it has dropped a frame. */
static void
keep_redrawing(void *data)
{
	struct picture *picture = data;

	redraw(picture);
	picture->redraw_ms *= 4;
	if (picture->redraw_ms <= MAX_REDRAW_MS)
		timer_start(&picture->redraw, picture->redraw_ms, keep_redrawing, picture);
}

void
picture_show(struct picture *picture)
{
	if (picture->awaits_frame && window_is_drawn(picture->window)) {
		picture->awaits_frame = false;
		picture->redraw_ms = MIN_REDRAW_MS;
		timer_start(&picture->redraw, picture->redraw_ms, keep_redrawing, picture);
	}
	if (!picture->is_hidden)
		return;
	picture->is_hidden = false;
	g_object_set(picture->sink, "show-preroll-frame", TRUE, NULL);
	redraw(picture);
}

/*
 * Before GStreamer 1.24, waylandsink drops a frame that comes before Weston has drawn the previous
 * one. So a frame that is to stay is offered again after that.
 */
void
picture_hold(struct picture *picture)
{
	picture->awaits_frame = true;
	window_await_frame(picture->window);
}

static bool
is_on_its_side(struct picture *picture)
{
	GstVideoOrientationMethod method = GST_VIDEO_ORIENTATION_IDENTITY;

	g_object_get(picture->sink, "rotate-method", &method, NULL);
	return method == GST_VIDEO_ORIENTATION_90R || method == GST_VIDEO_ORIENTATION_90L ||
	       method == GST_VIDEO_ORIENTATION_UL_LR || method == GST_VIDEO_ORIENTATION_UR_LL;
}

void
picture_get_size(struct picture *picture, long *width, long *height)
{
	g_autoptr(GstCaps) caps = gst_pad_get_current_caps(picture_get_pad(picture));
	bool is_turned = is_on_its_side(picture);
	guint64 across, down;
	GstVideoInfo info;

	if (!caps || !gst_video_info_from_caps(&info, caps))
		return;
	/* As in Chromium, a side is only ever stretched. */
	across = MAX((guint64)info.width,
	             gst_util_uint64_scale_int_round(info.width, info.par_n, info.par_d));
	down = MAX((guint64)info.height,
	           gst_util_uint64_scale_int_round(info.height, info.par_d, info.par_n));
	*width = MIN(is_turned ? down : across, MAX_SIDE);
	*height = MIN(is_turned ? across : down, MAX_SIDE);
}

bool
picture_has_frame(struct picture *picture)
{
	g_autoptr(GstSample) sample = gst_base_sink_get_last_sample(GST_BASE_SINK(picture->sink));

	return sample != NULL;
}

bool
picture_is_at_end(struct picture *picture)
{
	return GST_PAD_IS_EOS(picture_get_pad(picture)) || GST_BASE_SINK(picture->sink)->eos;
}

void
picture_freeze(struct picture *picture)
{
	timer_stop(&picture->redraw);
	gst_element_set_locked_state(picture->sink, TRUE);
	/* The flush frees the thread that waits in the sink. */
	gst_pad_send_event(picture_get_pad(picture), gst_event_new_flush_start());
	gst_bin_remove(GST_BIN(picture->bin), picture->sink);
}

void
picture_free(struct picture *picture)
{
	window_remove_sink(picture->window, picture->sink);
	gst_element_set_state(picture->sink, GST_STATE_NULL);
	gst_element_set_state(picture->bin, GST_STATE_NULL);
	gst_object_unref(picture->sink);
	gst_object_unref(picture->bin);
	g_free(picture);
}
