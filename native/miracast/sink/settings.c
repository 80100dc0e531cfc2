#include "settings.h"

/* As file names, which GLib takes as they are, whatever the locale. */
#define TEXT(flag, field)                                                                          \
	{                                                                                          \
		flag, 0, 0, G_OPTION_ARG_FILENAME, &settings->field, NULL, "TEXT"                  \
	}
#define NUMBER(flag, field)                                                                        \
	{                                                                                          \
		flag, 0, 0, G_OPTION_ARG_INT, &settings->field, NULL, "N"                          \
	}

bool
settings_read(struct settings *settings, int argc, char **argv, GError **error)
{
	g_autoptr(GOptionContext) context = g_option_context_new(NULL);
	const GOptionEntry entries[] = {
		TEXT("name", name),
		TEXT("link-socket", link_socket),
		TEXT("pairing", pairing),
		NUMBER("go-intent", go_intent),
		NUMBER("lockout-ms", lockout_ms),
		NUMBER("pin-timeout-ms", pin_timeout_ms),
		TEXT("lan-address", lan_address),
		NUMBER("lan-port", lan_port),
		NUMBER("timeout-ms", timeout_ms),
		NUMBER("teardown-ms", teardown_ms),
		TEXT("max-format", max_format),
		NUMBER("prefer-software", prefer_software),
		NUMBER("rtp-port", rtp_port),
		NUMBER("jitter-ms", jitter_ms),
		TEXT("audio-sink", audio_sink),
		{ 0 },
	};

	*settings = (struct settings){
		.name = "Mullion",
		.pairing = "pin",
		.go_intent = 7,
		.lockout_ms = 60000,
		.pin_timeout_ms = 60000,
		.lan_port = 7250,
		.timeout_ms = 30000,
		.teardown_ms = 1000,
		.max_format = "1080p30",
		.jitter_ms = 50,
		.audio_sink = "autoaudiosink",
	};
	g_option_context_set_summary(context, "Mullion's Miracast sink. startWidi runs it.");
	g_option_context_add_main_entries(context, entries, NULL);
	return g_option_context_parse(context, &argc, &argv, error);
}
