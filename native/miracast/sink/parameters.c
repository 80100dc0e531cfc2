#include "parameters.h"

#include <string.h>

#include "rtsp-message.h"
#include "text.h"

#define MAX_NAMES 128
#define MAX_NAME_BYTES 64
#define MAX_FRIENDLY_NAME_BYTES 18

static const struct {
	const char *name, *value;
} fixed_answers[] = {
	{ "wfd_3d_video_formats", "none" },
	{ "wfd_content_protection", "none" },
	{ "wfd_coupled_sink", "none" },
	{ "wfd_display_edid", "none" },
	{ "wfd_I2C", "none" },
	{ "wfd_standby_resume_capability", "none" },
	{ "wfd_uibc_capability", "none" },
	/* HDMI. */
	{ "wfd_connector_type", "05" },
	{ "wfd_idr_request_capability", "1" },
	{ "intel_sink_device_URL", "none" },
	{ "intel_sink_manufacturer_logo", "none" },
	{ "intel_sink_manufacturer_name", "Mullion" },
	{ "intel_sink_model_name", "Mullion" },
	{ "intel_sink_version",
	  "product_ID=Mullion hw_version=0.0.0.0 sw_version=" MULLION_VERSION ".0" },
	{ "microsoft_format_change_capability", "supported" },
	{ "microsoft_max_bitrate", "25000000" },
};

/* NULL leaves it out of the reply, which is how the standard says "unknown". */
static char *
answer(const char *name, const struct offer *offer)
{
	if (g_ascii_strcasecmp(name, "wfd_video_formats") == 0)
		return g_strdup(offer->video_formats);
	if (g_ascii_strcasecmp(name, "wfd_audio_codecs") == 0)
		return g_strdup(offer->audio_codecs);
	if (g_ascii_strcasecmp(name, "wfd_client_rtp_ports") == 0)
		return g_strdup_printf("RTP/AVP/UDP;unicast %u 0 mode=play", offer->rtp_port);
	if (g_ascii_strcasecmp(name, "intel_friendly_name") == 0)
		return g_strdelimit(text_clean(offer->name, MAX_FRIENDLY_NAME_BYTES), "-", ' ');
	for (size_t i = 0; i < G_N_ELEMENTS(fixed_answers); i++) {
		if (g_ascii_strcasecmp(name, fixed_answers[i].name) == 0)
			return g_strdup(fixed_answers[i].value);
	}
	/* Windows wants its extensions answered. Any answer to a wfd2_ name would claim release 2.
	 */
	if (g_str_has_prefix(name, "microsoft_") || g_str_has_prefix(name, "wfdx_"))
		return g_strdup("none");
	return NULL;
}

char *
parameters_answer(const char *body, const struct offer *offer)
{
	g_auto(GStrv) lines = g_strsplit(body, "\n", MAX_NAMES + 1);
	GString *reply = g_string_new(NULL);

	for (guint i = 0; lines[i] && i < MAX_NAMES; i++) {
		const char *name = g_strstrip(lines[i]);
		g_autofree char *value = NULL;

		if (rtsp_is_token(name) && strlen(name) <= MAX_NAME_BYTES)
			value = answer(name, offer);
		if (value)
			g_string_append_printf(reply, "%s: %s\r\n", name, value);
	}
	return g_string_free(reply, FALSE);
}

char *
parameters_find(const char *body, const char *name)
{
	g_auto(GStrv) lines = g_strsplit(body, "\n", MAX_NAMES + 1);

	for (guint i = 0; lines[i] && i < MAX_NAMES; i++) {
		char *value = strchr(lines[i], ':');

		if (!value)
			continue;
		*value++ = '\0';
		if (g_ascii_strcasecmp(g_strstrip(lines[i]), name) == 0) {
			g_strstrip(value);
			return g_strndup(value, strcspn(value, " "));
		}
	}
	return NULL;
}
