#include "video.h"

#include <gst/gst.h>
#include <malloc.h>
#include <stdlib.h>
#include <string.h>
#include <webBrowserApi.h>

#include "playback/playback.h"

#define MAX_RATE 16

struct video {
	long id;
	char *details;
	GMainContext *context;
	struct controls controls;
	struct playback *playback;
};

/* What another thread has for a video. */
struct message {
	void (*handle)(struct video *video, const struct message *message);
	char *text, *details;
	long window;
	struct video *video;
};

static GMutex lock;
static GCond video_ended;
static GList *videos;

/* VIDEO_EV_URI and the controls have the same names for these. */
static void
read_controls(struct controls *controls, const char *details)
{
	long audio_track = 0;

	wbDetailDouble(details, "volume", &controls->volume);
	wbDetailBool(details, "muted", &controls->is_muted);
	wbDetailDouble(details, "rate", &controls->rate);
	wbDetailBool(details, "loop", &controls->loops);
	wbDetailLong(details, "subtitle_track", &controls->subtitle_track);
	if (wbDetailLong(details, "audio_track", &audio_track) && audio_track)
		controls->audio_track = audio_track;
	controls->volume = CLAMP(controls->volume, 0, 1);
	controls->rate = CLAMP(controls->rate, 0, MAX_RATE);
}

static void
handle_control(struct video *video, const struct message *message)
{
	struct controls *controls = &video->controls;

	GST_INFO("video %ld: %s", video->id, message->details);
	if (strcmp(message->text, "stop") == 0) {
		playback_end(video->playback, NULL);
	} else if (strcmp(message->text, "play") == 0) {
		controls->plays = true;
	} else if (strcmp(message->text, "pause") == 0) {
		controls->plays = false;
	} else if (strcmp(message->text, "seek") == 0) {
		controls->has_seek |=
		        wbDetailDouble(message->details, "time", &controls->seek_time);
		wbDetailLong(message->details, "seek_id", &controls->seek_id);
	} else {
		read_controls(controls, message->details);
	}
}

static void
handle_window(struct video *video, const struct message *message)
{
	playback_take_window(video->playback, message->window);
}

static void
handle_end(struct video *video, const struct message *message)
{
	playback_end(video->playback, message->text);
}

static gpointer
run(gpointer data)
{
	struct video *video = data;
	struct controls *controls = &video->controls;
	bool is_paused = false;

	g_main_context_push_thread_default(video->context);
	*controls = (struct controls){ .volume = 1, .rate = 1, .seek_id = -1 };
	read_controls(controls, video->details);
	wbDetailDouble(video->details, "start_time", &controls->seek_time);
	controls->has_seek = controls->seek_time > 0;
	wbDetailBool(video->details, "paused", &is_paused);
	controls->plays = controls->plays_once = !is_paused;

	video->playback = playback_new(video->id, controls);
	while (playback_update(video->playback))
		g_main_context_iteration(video->context, TRUE);
	playback_free(video->playback);
#ifdef __GLIBC__
	/* Each thread's arena would keep the most that it has ever held. */
	malloc_trim(0);
#endif
	g_main_context_pop_thread_default(video->context);

	g_mutex_lock(&lock);
	videos = g_list_remove(videos, video);
	g_main_context_unref(video->context);
	g_free(video->details);
	g_free(video);
	g_cond_signal(&video_ended);
	g_mutex_unlock(&lock);
	return NULL;
}

void
video_start(long id, const char *details)
{
	struct video *video = g_new(struct video, 1);

	*video = (struct video){ .id = id,
		                 .details = g_strdup(details),

		                 .context = g_main_context_new() };
	g_mutex_lock(&lock);
	videos = g_list_prepend(videos, video);
	g_mutex_unlock(&lock);
	g_thread_unref(g_thread_new("video", run, video));
}

static gboolean
deliver(gpointer data)
{
	struct message *message = data;

	message->handle(message->video, message);
	return G_SOURCE_REMOVE;
}

static void
free_message(gpointer data)
{
	struct message *message = data;

	g_free(message->text);
	g_free(message->details);
	g_free(message);
}

/* With no id, every video gets the message. */
static void
post(const long *id, struct message message)
{
	g_mutex_lock(&lock);
	for (GList *one = videos; one; one = one->next) {
		struct video *video = one->data;
		g_autoptr(GSource) source = NULL;
		struct message *copy;

		if (id && video->id != *id)
			continue;
		copy = g_memdup2(&message, sizeof message);
		copy->text = g_strdup(message.text);
		copy->details = g_strdup(message.details);
		copy->video = video;
		source = g_idle_source_new();
		g_source_set_priority(source, G_PRIORITY_DEFAULT);
		g_source_set_callback(source, deliver, copy, free_message);
		g_source_attach(source, video->context);
	}
	g_mutex_unlock(&lock);
}

void
video_control(long id, const char *action, const char *details)
{
	post(&id, (struct message){ .handle = handle_control,
	                            .text = (char *)action,
	                            .details = (char *)details });
}

void
video_take_window(long id, long window)
{
	post(&id, (struct message){ .handle = handle_window, .window = window });
}

void
videos_end(const char *error)
{
	post(NULL, (struct message){ .handle = handle_end, .text = (char *)error });
}

void
videos_wait(void)
{
	g_mutex_lock(&lock);
	while (videos)
		g_cond_wait(&video_ended, &lock);
	g_mutex_unlock(&lock);
}
