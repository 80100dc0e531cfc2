/* Parses wpa_supplicant's messages. Parts of it, such as a device's name, are untrusted. */
#pragma once

#include <glib.h>
#include <net/if.h>
#include <stdbool.h>

#define DEVICE_ADDRESS_SIZE sizeof "02:00:00:00:00:00"

enum event_type {
	EVENT_OTHER,
	/* A source wants a PIN shown or a button pressed, and will negotiate after that. */
	EVENT_PROVISION,
	/* It has begun to negotiate, and waits for the sink to take that up. */
	EVENT_NEGOTIATION,
	/* It owns a group already, and wants the sink in it. */
	EVENT_INVITATION,
	EVENT_NEGOTIATED,
	EVENT_NEGOTIATION_FAILED,
	EVENT_WRONG_PIN,
	EVENT_FORMATION_FAILED,
	EVENT_GROUP_STARTED,
	EVENT_GROUP_REMOVED,
	EVENT_CLIENT_LEFT,
	EVENT_TERMINATING,
};

/* How a source asks to pair. */
enum method {
	/* Its user types a PIN that the sink shows. */
	METHOD_PIN,
	METHOD_BUTTON,
	/* Such as a PIN that the source shows, for the sink's user to type. */
	METHOD_OTHER,
};

struct event {
	enum event_type type;
	/* Each is checked, and so is safe in a command or a path. Empty if the event has none. */
	char device[DEVICE_ADDRESS_SIZE];
	char interface[IF_NAMESIZE];
	enum method method;
	bool is_owner;
	/* The group's owner has ended it, and has not merely gone out of range. */
	bool was_intended;
	guint status;
};

struct event wpa_parse_event(const char *text);

/* The value of a reply's first line `key=value`, or NULL. */
char *wpa_parse_value(const char *reply, const char *key);

/* The RTSP port in a reply to P2P_PEER. */
guint wpa_parse_rtsp_port(const char *reply);

bool wpa_is_interface_name(const char *name);
