/* Turns GStreamer's subtitles into the text of WebVTT cues. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define MAX_CUE_LENGTH 2000

/*
 * Of Pango's markup, bold, italics and underlining stay. The result is valid UTF-8 of at most
 * MAX_CUE_LENGTH bytes, whatever the input.
 */
char *cue_text_new(const char *bytes, gsize length, bool is_markup);
