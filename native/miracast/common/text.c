#include "text.h"

char *
text_clean(const char *text, size_t max_bytes)
{
	g_autofree char *valid = g_utf8_make_valid(text, -1);
	GString *clean = g_string_new(NULL);

	for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
		gunichar character = g_utf8_get_char(at);

		if (g_unichar_iscntrl(character))
			character = ' ';
		if (clean->len + g_unichar_to_utf8(character, NULL) > max_bytes)
			break;
		g_string_append_unichar(clean, character);
	}
	return g_string_free(clean, FALSE);
}

bool
text_to_number(const char *text, guint min, guint max, guint *number)
{
	guint64 value;

	if (!g_ascii_string_to_unsigned(text, 10, min, max, &value, NULL))
		return false;
	*number = value;
	return true;
}
