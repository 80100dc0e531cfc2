/* The main process gives each of these as a flag, from the configuration key of the same name. */
#pragma once

#include <glib.h>
#include <stdbool.h>

struct settings {
	char *name;
	/* NULL without Wi-Fi Direct. */
	char *link_socket;
	char *pairing;
	int go_intent;
	int lockout_ms;
	int pin_timeout_ms;
	/* NULL without casting over the LAN. */
	char *lan_address;
	int lan_port;
	int timeout_ms;
	int teardown_ms;
	char *max_format;
	/* This one is no key: it is set after a crash, which a driver may have caused. */
	int prefer_software;
	int rtp_port;
	int jitter_ms;
	char *audio_sink;
};

bool settings_read(struct settings *settings, int argc, char **argv, GError **error);
