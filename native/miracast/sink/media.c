#include "media.h"

#include "picture.h"
#include "rtp-socket.h"
#include "sound.h"

/* Nothing downstream keeps time, so the jitter buffer holds packets back only behind a gap. */
#define RECEIVER                                                                                   \
	"udpsrc name=udpsrc retrieve-sender-address=false "                                        \
	"caps=application/x-rtp,media=video,clock-rate=90000,encoding-name=MP2T,payload=33 ! "     \
	"rtpjitterbuffer latency=%d faststart-min-packets=2 ! rtpmp2tdepay name=depayloader ! "    \
	"tsdemux name=tsdemux latency=0"

struct media {
	guint port;
	GstElement *receiver;
	struct picture *picture;
	struct sound *sound;
	/* These are the streaming thread's. The pads only tell which stream is played. */
	bool has_packets;
	GstPad *video_pad, *audio_pad;
};

static GstPadProbeReturn
handle_packet(GstPad *pad, GstPadProbeInfo *info, gpointer data)
{
	struct media *media = data;

	if (media->has_packets && GST_BUFFER_IS_DISCONT(GST_PAD_PROBE_INFO_BUFFER(info)))
		pipeline_emit(media->receiver, PIPELINE_LOSS);
	media->has_packets = true;
	return GST_PAD_PROBE_OK;
}

static void
play(struct media *media, GstPad *pad, GstBuffer *buffer)
{
	if (pad == media->video_pad) {
		picture_feed(media->picture, buffer);
	} else if (pad == media->audio_pad) {
		g_autoptr(GstCaps) caps = gst_pad_get_current_caps(pad);

		sound_feed(media->sound, caps, buffer);
	}
}

static GstPadProbeReturn
handle_payload(GstPad *pad, GstPadProbeInfo *info, gpointer data)
{
	if (info->type & GST_PAD_PROBE_TYPE_BUFFER) {
		play(data, pad, GST_PAD_PROBE_INFO_BUFFER(info));
	} else {
		GstBufferList *list = GST_PAD_PROBE_INFO_BUFFER_LIST(info);

		for (guint i = 0; i < gst_buffer_list_length(list); i++)
			play(data, pad, gst_buffer_list_get(list, i));
	}
	return GST_PAD_PROBE_DROP;
}

/* The newest stream of each kind is played, since a change of format may bring new ones. */
static void
handle_stream(GstElement *demuxer, GstPad *pad, gpointer data)
{
	struct media *media = data;
	g_autoptr(GstCaps) caps = gst_pad_get_current_caps(pad);
	const char *type = caps ? gst_structure_get_name(gst_caps_get_structure(caps, 0)) : "";

	if (g_str_equal(type, "video/x-h264"))
		gst_object_replace((GstObject **)&media->video_pad, GST_OBJECT(pad));
	/* Untrusted bytes reach only the decoders that were offered. */
	if (g_str_equal(type, "audio/mpeg") || g_str_equal(type, "audio/x-private2-lpcm"))
		gst_object_replace((GstObject **)&media->audio_pad, GST_OBJECT(pad));
	gst_pad_add_probe(pad, GST_PAD_PROBE_TYPE_BUFFER | GST_PAD_PROBE_TYPE_BUFFER_LIST,
	                  handle_payload, media, NULL);
}

struct media *
media_start(GSocket *rtsp, const struct settings *settings, const struct formats *formats,
            const struct pipeline_listener *listener, GError **error)
{
	g_autofree char *description = g_strdup_printf(RECEIVER, settings->jitter_ms);
	struct media *media = g_new0(struct media, 1);
	g_autoptr(GSocket) socket = rtp_socket_open(rtsp, settings->rtp_port, &media->port, error);

	media->sound = sound_new(settings->audio_sink, listener);
	if (!socket || !(media->picture = picture_new(formats, listener, error)) ||
	    !(media->receiver = pipeline_new(description, listener, error))) {
		media_free(media);
		return NULL;
	}
	g_object_set(pipeline_element(media->receiver, "udpsrc"), "socket", socket, NULL);
	g_signal_connect(pipeline_element(media->receiver, "tsdemux"), "pad-added",
	                 G_CALLBACK(handle_stream), media);
	pipeline_probe(media->receiver, "depayloader", "sink", handle_packet, media);
	gst_element_set_state(media->receiver, GST_STATE_PLAYING);
	return media;
}

guint
media_port(const struct media *media)
{
	return media->port;
}

void
media_free(struct media *media)
{
	/* First, since its thread feeds the others. */
	g_clear_pointer(&media->receiver, pipeline_free);
	g_clear_pointer(&media->picture, picture_free);
	sound_free(media->sound);
	gst_clear_object(&media->video_pad);
	gst_clear_object(&media->audio_pad);
	g_free(media);
}
