#include "sink.h"

#include <glib-unix.h>
#include <stdlib.h>
#include <unistd.h>

#include "cast.h"
#include "lan.h"
#include "lines.h"
#include "radio.h"

struct source {
	char *name, *address;
	/* NULL while there is no source. */
	const char *transport;
};

struct sink {
	const struct settings *settings;
	struct formats formats;
	GMainLoop *loop;
	struct lines *main_process;
	struct radio *radio;
	struct lan *lan;
	struct source source;
	struct cast *cast;
	bool has_started, is_stopping;
	int status;
};

static void
report(struct sink *sink, const char *event, const char *data)
{
	const struct source *source = &sink->source;

	lines_send(sink->main_process, event, data, source->name, source->address,
	           source->transport, NULL);
}

static void
handle_listening(void *user_data)
{
	report(user_data, "ready", "");
}

static void
await_source(struct sink *sink)
{
	if (sink->is_stopping)
		g_main_loop_quit(sink->loop);
	else if (sink->radio)
		radio_listen(sink->radio);
	else
		handle_listening(sink);
}

static void
handle_started(void *user_data)
{
	struct sink *sink = user_data;

	sink->has_started = true;
	report(sink, "started", sink->formats.decoder);
	await_source(sink);
}

static void
handle_source_gone(void *user_data, const char *cause)
{
	struct sink *sink = user_data;

	sink->cast = NULL;
	if (sink->lan)
		lan_stop_source(sink->lan);
	report(sink, cause ? "failed" : "disconnected", cause ? cause : "");
	g_free(sink->source.name);
	g_free(sink->source.address);
	sink->source = (struct source){ 0 };
	await_source(sink);
}

static void
handle_playing(void *user_data)
{
	report(user_data, "playing", "");
}

static void
handle_sound_failed(void *user_data, const char *cause)
{
	report(user_data, "silent", cause);
}

static void
handle_decoder_failed(void *user_data, const char *cause)
{
	report(user_data, "software", cause);
}

static void
start_cast(void *user_data, GInetSocketAddress *server)
{
	static const struct cast_handlers handlers = {
		.playing = handle_playing,
		.sound_failed = handle_sound_failed,
		.decoder_failed = handle_decoder_failed,
		.ended = handle_source_gone,
	};
	struct sink *sink = user_data;

	if (sink->source.transport && !sink->cast)
		sink->cast = cast_start(server, sink->settings, &sink->formats, &handlers, sink);
}

static void
disconnect(struct sink *sink)
{
	if (sink->cast)
		cast_hang_up(sink->cast);
	else if (sink->source.transport)
		handle_source_gone(sink, NULL);
}

static void
stop(void *user_data)
{
	struct sink *sink = user_data;

	sink->is_stopping = true;
	if (sink->source.transport)
		disconnect(sink);
	else
		g_main_loop_quit(sink->loop);
}

static void
handle_broken(void *user_data, const char *cause)
{
	struct sink *sink = user_data;

	if (sink->status == EXIT_SUCCESS)
		report(sink, "broken", cause);
	sink->status = EXIT_FAILURE;
	stop(sink);
}

static bool
take_radio_source(struct sink *sink, const char *name, const char *device)
{
	if (sink->source.transport)
		return false;
	sink->source = (struct source){ g_strdup(name), g_strdup(device), "p2p" };
	return true;
}

static void
handle_asked_by_radio(void *user_data, const char *pin, const char *name, const char *device)
{
	if (take_radio_source(user_data, name, device))
		report(user_data, "connecting", pin);
}

static void
handle_knocked(void *user_data, const char *name, const char *device)
{
	if (take_radio_source(user_data, name, device))
		report(user_data, "asking", "");
}

static void
handle_refused(void *user_data, const char *cause, const char *name, const char *device)
{
	struct sink *sink = user_data;

	if (sink->source.transport)
		return;
	lines_send(sink->main_process, "refused", cause, name, device, "p2p", NULL);
	handle_listening(sink);
}

static void
handle_entered(void *user_data)
{
	report(user_data, "connecting", "");
}

static void
handle_unlinked(void *user_data, const char *cause)
{
	struct sink *sink = user_data;

	if (sink->cast && cause)
		cast_fail(sink->cast, cause);
	else if (sink->cast)
		cast_handle_source_left(sink->cast);
	else if (sink->source.transport)
		handle_source_gone(sink,
		                   cause ? cause : "The source left before it had an address.");
}

static bool
handle_asked_by_lan(void *user_data, const char *name, GInetSocketAddress *server)
{
	struct sink *sink = user_data;
	GInetAddress *address = g_inet_socket_address_get_address(server);

	if (!sink->has_started || sink->is_stopping || sink->source.transport)
		return false;
	sink->source = (struct source){ g_strdup(name), g_inet_address_to_string(address), "lan" };
	if (sink->radio)
		radio_hide(sink->radio);
	report(sink, "connecting", "");
	start_cast(sink, server);
	return true;
}

static void
handle_left_lan(void *user_data)
{
	cast_handle_source_left(((struct sink *)user_data)->cast);
}

static void
handle_command(void *user_data, char **words)
{
	struct sink *sink = user_data;

	if (g_str_equal(words[0], "disconnect"))
		disconnect(sink);
	else if (g_str_equal(words[0], "accept") && sink->radio)
		radio_accept(sink->radio, words[1]);
}

static gboolean
handle_signal(gpointer sink)
{
	stop(sink);
	return G_SOURCE_CONTINUE;
}

static bool
open_transports(struct sink *sink, GError **error)
{
	static const struct lan_handlers lan_handlers = { handle_asked_by_lan, handle_left_lan };
	static const struct radio_handlers radio_handlers = {
		.started = handle_started,
		.listening = handle_listening,
		.asked = handle_asked_by_radio,
		.knocked = handle_knocked,
		.refused = handle_refused,
		.entered = handle_entered,
		.linked = start_cast,
		.unlinked = handle_unlinked,
		.broken = handle_broken,
	};
	const struct settings *settings = sink->settings;

	if (settings->lan_address && !(sink->lan = lan_open(settings, &lan_handlers, sink, error)))
		return false;
	if (settings->link_socket)
		return (sink->radio = radio_open(settings, &radio_handlers, sink, error)) != NULL;
	handle_started(sink);
	return true;
}

int
sink_run(const struct settings *settings)
{
	static const struct lines_handlers main_process_handlers = { handle_command, stop };
	/* Static, so that what it holds counts as in use until the exit. */
	static struct sink sink;
	g_autoptr(GError) error = NULL;

	sink.settings = settings;
	sink.loop = g_main_loop_new(NULL, FALSE);
	sink.main_process = lines_open(STDIN_FILENO, STDOUT_FILENO, &main_process_handlers, &sink);
	g_unix_signal_add(SIGTERM, handle_signal, &sink);
	if (formats_find(&sink.formats, settings, &error) && open_transports(&sink, &error))
		g_main_loop_run(sink.loop);
	else
		handle_broken(&sink, error->message);
	g_clear_pointer(&sink.lan, lan_close);
	g_clear_pointer(&sink.radio, radio_close);
	return sink.status;
}
