#include "cast.h"

#include "connection.h"
#include "media.h"
#include "rtsp-session.h"
#include "timer.h"

#define KEY_FRAME_INTERVAL_MS 1000

struct cast {
	const struct settings *settings;
	const struct formats *formats;
	const struct cast_handlers *handlers;
	void *user_data;

	struct connection *connection;
	struct rtsp_session *session;
	struct media *media;
	struct offer offer;
	struct pipeline_listener listener;

	bool has_played, has_picture, needs_key_frame, is_over;
	char *cause;
	struct timer start_deadline, silence, key_frame_pause, ending;
};

static void
free_and_report(void *data)
{
	struct cast *cast = data;

	timer_stop(&cast->start_deadline);
	timer_stop(&cast->silence);
	timer_stop(&cast->key_frame_pause);
	g_clear_pointer(&cast->session, rtsp_session_free);
	g_clear_pointer(&cast->media, media_free);
	connection_free(cast->connection);
	cast->handlers->ended(cast->user_data, cast->cause);
	g_free(cast->cause);
	g_free(cast);
}

/* The first cause is kept. The end itself waits for the main loop, where nothing is in use. */
static void
end_in(struct cast *cast, guint milliseconds, const char *cause)
{
	if (cast->is_over && milliseconds > 0)
		return;
	if (!cast->is_over)
		cast->cause = g_strdup(cause);
	cast->is_over = true;
	timer_start(&cast->ending, milliseconds, free_and_report, cast);
}

static void
tear_down(struct cast *cast, const char *cause)
{
	end_in(cast, cast->session ? cast->settings->teardown_ms : 0, cause);
	if (cast->session)
		rtsp_session_tear_down(cast->session);
}

void
cast_hang_up(struct cast *cast)
{
	tear_down(cast, NULL);
}

void
cast_fail(struct cast *cast, const char *cause)
{
	end_in(cast, 0, cause);
}

void
cast_handle_source_left(struct cast *cast)
{
	end_in(cast, 0, cast->has_picture ? NULL : "The source left before it had sent a picture.");
}

static void
handle_start_deadline(void *data)
{
	struct cast *cast = data;
	g_autofree char *cause =
	        g_strdup_printf("The source %s within %d ms.",
	                        cast->has_played ? "sent no picture that could be decoded"
	                        : cast->session  ? "did not set up its session"
	                                         : "did not accept an RTSP connection",
	                        cast->settings->timeout_ms);

	tear_down(cast, cause);
}

static void
handle_silence(void *data)
{
	tear_down(data, "The source's keep-alive did not come in time.");
}

static void
request_key_frame_if_needed(void *data)
{
	struct cast *cast = data;

	if (cast->key_frame_pause.source || (cast->has_picture && !cast->needs_key_frame))
		return;
	cast->needs_key_frame = false;
	rtsp_session_request_key_frame(cast->session);
	timer_start(&cast->key_frame_pause, KEY_FRAME_INTERVAL_MS, request_key_frame_if_needed,
	            cast);
}

static void
handle_media_event(void *user_data, enum pipeline_event event, const char *cause)
{
	struct cast *cast = user_data;

	switch (event) {
	case PIPELINE_LOSS:
		cast->needs_key_frame = true;
		request_key_frame_if_needed(cast);
		break;
	case PIPELINE_FIRST_PICTURE:
		cast->has_picture = true;
		timer_stop(&cast->start_deadline);
		if (!cast->is_over)
			cast->handlers->playing(cast->user_data);
		break;
	case PIPELINE_NO_SOUND:
		cast->handlers->sound_failed(cast->user_data, cause);
		break;
	case PIPELINE_DECODER_REPLACED:
		cast->handlers->decoder_failed(cast->user_data, cause);
		handle_media_event(cast, PIPELINE_LOSS, NULL);
		break;
	case PIPELINE_FAILURE:
		tear_down(cast, cause);
		break;
	}
}

static void
send_to_source(void *user_data, const char *bytes, size_t length)
{
	connection_send(((struct cast *)user_data)->connection, bytes, length);
}

static void
handle_alive(void *user_data, guint timeout_s)
{
	struct cast *cast = user_data;

	timer_start(&cast->silence, timeout_s * 1000, handle_silence, cast);
	/* Where the source has asked for the teardown, and may not answer it. */
	if (rtsp_session_is_tearing_down(cast->session))
		end_in(cast, cast->settings->teardown_ms, NULL);
}

/* A stream starts with a key frame, unless that is lost. One that goes on after a pause may not. */
static void
handle_playing(void *user_data)
{
	struct cast *cast = user_data;

	if (cast->has_played)
		handle_media_event(cast, PIPELINE_LOSS, NULL);
	else
		timer_start(&cast->key_frame_pause, KEY_FRAME_INTERVAL_MS,
		            request_key_frame_if_needed, cast);
	cast->has_played = true;
}

static void
handle_session_ended(void *user_data, const char *cause)
{
	end_in(user_data, 0, cause);
}

static void
handle_opened(void *user_data, GSocket *socket)
{
	static const struct rtsp_session_handlers handlers = {
		.send = send_to_source,
		.alive = handle_alive,
		.playing = handle_playing,
		.ended = handle_session_ended,
	};
	struct cast *cast = user_data;
	g_autoptr(GError) error = NULL;

	cast->media = media_start(socket, cast->settings, cast->formats, &cast->listener, &error);
	if (!cast->media) {
		cast_fail(cast, error->message);
		return;
	}
	cast->offer = (struct offer){
		.name = cast->settings->name,
		.video_formats = cast->formats->video,
		.audio_codecs = cast->formats->audio,
		.rtp_port = media_port(cast->media),
	};
	cast->session = rtsp_session_new(&cast->offer, &handlers, cast);
}

static void
handle_received(void *user_data, const char *bytes, size_t length)
{
	struct cast *cast = user_data;

	if (cast->session)
		rtsp_session_feed(cast->session, bytes, length);
}

static void
handle_lost(void *user_data, const char *cause)
{
	if (cause)
		cast_fail(user_data, cause);
	else
		cast_handle_source_left(user_data);
}

struct cast *
cast_start(GInetSocketAddress *server, const struct settings *settings,
           const struct formats *formats, const struct cast_handlers *handlers, void *user_data)
{
	static const struct connection_handlers connection_handlers = {
		.opened = handle_opened,
		.received = handle_received,
		.lost = handle_lost,
	};
	struct cast *cast = g_new0(struct cast, 1);

	cast->settings = settings;
	cast->formats = formats;
	cast->handlers = handlers;
	cast->user_data = user_data;
	cast->listener = (struct pipeline_listener){ handle_media_event, cast };
	cast->connection = connection_open(server, &connection_handlers, cast);
	timer_start(&cast->start_deadline, settings->timeout_ms, handle_start_deadline, cast);
	return cast;
}
