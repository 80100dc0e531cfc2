#include "sound.h"

#include <gst/app/gstappsrc.h>

/* With the buffers that may wait, this bounds how far the sound can trail the picture. */
#define DEVICE_BUFFER_US "100000"
#define INPUT "appsrc name=input is-live=true format=time max-buffers=10 leaky-type=downstream"

struct sound {
	const char *output;
	const struct pipeline_listener *listener;
	struct pipeline_listener own_audience;
	GstElement *pipeline;

	GMutex lock;
	GstCaps *caps;
	/* NULL while there is no pipeline for these caps. */
	GstAppSrc *input;
	guint rebuilding;
};

static void
handle_failure(void *user_data, enum pipeline_event event, const char *cause)
{
	struct sound *sound = user_data;
	bool is_first;

	g_mutex_lock(&sound->lock);
	is_first = g_steal_pointer(&sound->input) != NULL;
	g_mutex_unlock(&sound->lock);
	if (is_first)
		sound->listener->on_event(sound->listener->user_data, PIPELINE_NO_SOUND, cause);
}

static gboolean
rebuild(gpointer data)
{
	struct sound *sound = data;
	g_autofree char *description = g_strconcat(
	        INPUT " ! decodebin ! audioconvert ! audioresample ! ", sound->output, NULL);
	g_autoptr(GError) error = NULL;

	g_clear_pointer(&sound->pipeline, pipeline_free);
	sound->pipeline = pipeline_new(description, &sound->own_audience, &error);
	if (!sound->pipeline) {
		sound->listener->on_event(sound->listener->user_data, PIPELINE_NO_SOUND,
		                          error->message);
	} else if (gst_element_set_state(sound->pipeline, GST_STATE_READY)) {
		/* Only now has autoaudiosink made the real one. */
		pipeline_set_everywhere(sound->pipeline, "sync", "false");
		pipeline_set_everywhere(sound->pipeline, "buffer-time", DEVICE_BUFFER_US);
		gst_element_set_state(sound->pipeline, GST_STATE_PLAYING);
	}

	g_mutex_lock(&sound->lock);
	sound->rebuilding = 0;
	if (sound->pipeline) {
		sound->input = GST_APP_SRC(pipeline_element(sound->pipeline, "input"));
		gst_app_src_set_caps(sound->input, sound->caps);
	}
	g_mutex_unlock(&sound->lock);
	return G_SOURCE_REMOVE;
}

void
sound_feed(struct sound *sound, GstCaps *caps, GstBuffer *buffer)
{
	g_mutex_lock(&sound->lock);
	if (!sound->caps || !gst_caps_is_equal(caps, sound->caps)) {
		gst_caps_replace(&sound->caps, caps);
		sound->input = NULL;
		if (!sound->rebuilding)
			sound->rebuilding = g_idle_add(rebuild, sound);
	}
	if (sound->input)
		gst_app_src_push_buffer(sound->input, gst_buffer_ref(buffer));
	g_mutex_unlock(&sound->lock);
}

struct sound *
sound_new(const char *output, const struct pipeline_listener *listener)
{
	struct sound *sound = g_new0(struct sound, 1);

	sound->output = output;
	sound->listener = listener;
	sound->own_audience = (struct pipeline_listener){ handle_failure, sound };
	g_mutex_init(&sound->lock);
	return sound;
}

void
sound_free(struct sound *sound)
{
	g_clear_handle_id(&sound->rebuilding, g_source_remove);
	g_clear_pointer(&sound->pipeline, pipeline_free);
	gst_clear_caps(&sound->caps);
	g_mutex_clear(&sound->lock);
	g_free(sound);
}
