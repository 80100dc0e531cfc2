#include <stdint.h>
#include <string.h>

#include "wpa-parser.h"

int
LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
	g_autofree char *text = g_strndup(length ? (const char *)bytes : "", length);
	g_autofree char *name = wpa_parse_value(text, "device_name");
	struct event event = wpa_parse_event(text);

	/* These go into root's commands and paths. */
	if (event.type != EVENT_OTHER) {
		g_assert(strspn(event.device, "0123456789abcdefABCDEF:") == strlen(event.device));
		g_assert(!strpbrk(event.interface, " /\n*") && !strspn(event.interface, ".-"));
	}
	g_assert(!name || !strchr(name, '\n'));
	g_assert(wpa_parse_rtsp_port(text) - 1 < G_MAXUINT16);
	return 0;
}
