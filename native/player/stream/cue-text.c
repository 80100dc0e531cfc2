#include "cue-text.h"

#include <string.h>

/* The longest is "&#x10FFFF;". */
#define MAX_ENTITY_LENGTH 10

static const char *const kept_tags[] = { "<b>", "</b>", "<i>", "</i>", "<u>", "</u>", NULL };

/* Returns the length of the tag or entity at the start of the text, or 0. */
static gsize
measure_markup(const char *text)
{
	gsize length;

	if (text[0] == '<' && (g_ascii_isalpha(text[1]) || text[1] == '/')) {
		length = 1 + strcspn(text + 1, "<>");
		return text[length] == '>' ? length + 1 : 0;
	}
	if (text[0] != '&')
		return 0;
	for (length = 1; g_ascii_isalnum(text[length]) || text[length] == '#'; length++)
		;
	return length > 1 && length < MAX_ENTITY_LENGTH && text[length] == ';' ? length + 1 : 0;
}

/* subparse takes a file's "&amp;" for text, and escapes it again. */
static bool
is_escaped_twice(const char *text)
{
	g_autofree char *once =
	        g_str_has_prefix(text, "&amp;")
	                ? g_strdup_printf("&%.*s", MAX_ENTITY_LENGTH, text + strlen("&amp;"))
	                : NULL;

	return once && measure_markup(once);
}

char *
cue_text_new(const char *bytes, gsize length, bool is_markup)
{
	/* Tags take room that the result does not. */
	g_autofree char *text =
	        g_utf8_make_valid(bytes, strnlen(bytes, MIN(length, 8 * MAX_CUE_LENGTH)));
	GString *cue = g_string_new(NULL);

	for (const char *at = text, *next; *at; at = next) {
		gsize markup = is_markup ? measure_markup(at) : 0;
		g_autofree char *piece = NULL;
		const char *written;

		next = markup ? at + markup : g_utf8_next_char(at);
		written = piece = g_strndup(at, next - at);
		if (markup && *at == '<')
			written = g_strv_contains(kept_tags, piece) ? piece : "";
		else if (markup && is_escaped_twice(at))
			written = "&";
		else if (!markup && strchr("<>&\r", *at))
			written = *at == '<'   ? "&lt;"
			          : *at == '>' ? "&gt;"
			          : *at == '&' ? "&amp;"
			                       : "";
		if (cue->len + strlen(written) > MAX_CUE_LENGTH)
			break;
		g_string_append(cue, written);
	}
	return g_strstrip(g_string_free(cue, FALSE));
}
