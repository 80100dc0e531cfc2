/* Reads what wpa_supplicant says. Parts of it, such as a device's name, are a stranger's words. */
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

struct event {
	enum event_type type;
	/* Each is checked, and so is safe in a command or a path. Empty if the event has none. */
	char device[DEVICE_ADDRESS_SIZE];
	char interface[IF_NAMESIZE];
	bool wants_button;
	bool is_owner;
	/* The group's owner has ended it, and has not merely gone out of range. */
	bool was_meant;
	guint status;
};

struct event reports_read_event(const char *text);

/* The value of a reply's first line `key=value`, or NULL. */
char *reports_find(const char *reply, const char *key);

/* The RTSP port in a reply to P2P_PEER. */
guint reports_find_rtsp_port(const char *reply);

bool reports_is_interface(const char *name);
