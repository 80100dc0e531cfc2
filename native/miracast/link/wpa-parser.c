#include "wpa-parser.h"

#include <string.h>

#include "text.h"

#define DEFAULT_RTSP_PORT 7236
/* An event's first words are the supplicant's own. A name, which may hold spaces, comes later. */
#define TRUSTED_WORDS 4

static const char *const provisions[] = {
	[METHOD_PIN] = "P2P-PROV-DISC-SHOW-PIN",
	[METHOD_BUTTON] = "P2P-PROV-DISC-PBC-REQ",
	[METHOD_OTHER] = "P2P-PROV-DISC-ENTER-PIN",
};

static bool
copy_device(struct event *event, const char *word, const char *prefix)
{
	if (!g_str_has_prefix(word, prefix))
		return false;
	word += strlen(prefix);
	for (size_t i = 0; i < DEVICE_ADDRESS_SIZE - 1; i++) {
		if (i % 3 == 2 ? word[i] != ':' : !g_ascii_isxdigit(word[i]))
			return false;
	}
	return g_strlcpy(event->device, word, DEVICE_ADDRESS_SIZE) < DEVICE_ADDRESS_SIZE;
}

bool
wpa_is_interface_name(const char *name)
{
	size_t length = strspn(name, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-_.");

	return g_ascii_isalnum(name[0]) && name[length] == '\0' && length < IF_NAMESIZE;
}

static bool
copy_group(struct event *event, const char **words)
{
	event->is_owner = g_str_equal(words[2], "GO");
	event->was_intended = g_str_equal(words[3], "reason=GO_ENDING_SESSION");
	g_strlcpy(event->interface, words[1], IF_NAMESIZE);
	return wpa_is_interface_name(words[1]);
}

static enum event_type
read_words(struct event *event, const char **words)
{
	const char *name = words[0];

	for (enum method method = METHOD_PIN; method <= METHOD_OTHER; method++) {
		event->method = method;
		if (g_str_equal(name, provisions[method]))
			return copy_device(event, words[1], "") ? EVENT_PROVISION : EVENT_OTHER;
	}
	if (g_str_equal(name, "P2P-GO-NEG-REQUEST")) {
		if (g_str_equal(words[2], "dev_passwd_id=1"))
			event->method = METHOD_PIN;
		else if (g_str_equal(words[2], "dev_passwd_id=4"))
			event->method = METHOD_BUTTON;
		return copy_device(event, words[1], "") ? EVENT_NEGOTIATION : EVENT_OTHER;
	}
	if (g_str_equal(name, "P2P-INVITATION-RECEIVED"))
		return copy_device(event, words[2], "go_dev_addr=") ? EVENT_INVITATION
		                                                    : EVENT_OTHER;
	if (g_str_equal(name, "P2P-GO-NEG-SUCCESS"))
		return EVENT_NEGOTIATED;
	if (g_str_equal(name, "P2P-GO-NEG-FAILURE")) {
		if (g_str_has_prefix(words[1], "status="))
			text_to_number(words[1] + strlen("status="), 0, 255, &event->status);
		return EVENT_NEGOTIATION_FAILED;
	}
	if (g_str_equal(name, "WPS-FAIL") && g_str_equal(words[2], "config_error=18"))
		return EVENT_WRONG_PIN;
	if (g_str_equal(name, "P2P-GROUP-FORMATION-FAILURE"))
		return EVENT_FORMATION_FAILED;
	if (g_str_equal(name, "P2P-GROUP-STARTED") && copy_group(event, words))
		return EVENT_GROUP_STARTED;
	if (g_str_equal(name, "P2P-GROUP-REMOVED") && copy_group(event, words))
		return EVENT_GROUP_REMOVED;
	if (g_str_equal(name, "AP-STA-DISCONNECTED") &&
	    copy_device(event, words[2], "p2p_dev_addr="))
		return EVENT_CLIENT_LEFT;
	return g_str_equal(name, "CTRL-EVENT-TERMINATING") ? EVENT_TERMINATING : EVENT_OTHER;
}

struct event
wpa_parse_event(const char *text)
{
	/* It starts with its level, like <3>. */
	const char *after_level = text[0] == '<' ? strchr(text, '>') : NULL;
	g_auto(GStrv) given =
	        g_strsplit(after_level ? after_level + 1 : text, " ", TRUSTED_WORDS + 1);
	const char *words[TRUSTED_WORDS];
	struct event event = { 0 };

	for (guint i = 0; i < TRUSTED_WORDS; i++)
		words[i] = i < g_strv_length(given) ? given[i] : "";
	event.type = read_words(&event, words);
	return event;
}

char *
wpa_parse_value(const char *reply, const char *key)
{
	g_autofree char *lines = g_strconcat("\n", reply, NULL);
	g_autofree char *start = g_strconcat("\n", key, "=", NULL);
	const char *value = strstr(lines, start);

	if (!value)
		return NULL;
	value += strlen(start);
	return g_strndup(value, strcspn(value, "\n"));
}

static guint
read_hex(const char *digits, size_t count)
{
	guint number = 0;

	for (size_t i = 0; i < count; i++)
		number = number << 4 | MAX(g_ascii_xdigit_value(digits[i]), 0);
	return number;
}

/* Each subelement is an id, a length of two bytes, and a value. Id 0 has the port second. */
guint
wpa_parse_rtsp_port(const char *reply)
{
	g_autofree char *hex = wpa_parse_value(reply, "wfd_subelems");
	size_t length = hex ? strlen(hex) : 0;

	for (size_t at = 0; at + 14 <= length; at += 6 + 2 * read_hex(hex + at + 2, 4)) {
		if (read_hex(hex + at, 2) == 0 && read_hex(hex + at + 10, 4) != 0)
			return read_hex(hex + at + 10, 4);
	}
	return DEFAULT_RTSP_PORT;
}
