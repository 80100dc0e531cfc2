#include "alsa-outputs.h"

#include <alsa/asoundlib.h>

/* What alsa-lib and its plugins define on any box. */
static const char *const plugins[] = { "null",  "sysdefault", "pulse",      "pipewire", "jack",
	                               "oss",   "lavrate",    "samplerate", "speex",    "speexrate",
	                               "upmix", "vdownmix",   "a52",        "usbstream" };

static bool
starts_with(const char *text, const char *start)
{
	return strncmp(text, start, strlen(start)) == 0;
}

bool
alsa_is_digital(const char *name)
{
	return starts_with(name, "hdmi:") || starts_with(name, "iec958:");
}

/* A card has a dozen names for its speakers. A name with no card is the operator's own. */
static bool
is_output(const char *name)
{
	if (strchr(name, ':'))
		return starts_with(name, "sysdefault:") || alsa_is_digital(name);
	for (size_t i = 0; i < sizeof plugins / sizeof *plugins; i++) {
		if (strcmp(name, plugins[i]) == 0)
			return false;
	}
	return true;
}

void
alsa_list_outputs(struct output_list *list)
{
	void **hints;

	list->count = 0;
	output_list_add(list, DEFAULT_OUTPUT, "ALSA's default");
	if (snd_device_name_hint(-1, "pcm", &hints) < 0)
		return;
	for (void **hint = hints; *hint; hint++) {
		char *name = snd_device_name_get_hint(*hint, "NAME");
		char *description = snd_device_name_get_hint(*hint, "DESC");
		char *direction = snd_device_name_get_hint(*hint, "IOID");

		/* The second line only says what kind of name it is. */
		if (description)
			description[strcspn(description, "\n")] = '\0';
		if (name && is_output(name) && (!direction || strcmp(direction, "Output") == 0))
			output_list_add(list, name, description);
		free(name);
		free(description);
		free(direction);
	}
	snd_device_name_free_hint(hints);
}
