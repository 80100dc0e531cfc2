/* Spares Weston and the browser the drawing of what an opaque window hides. */
#pragma once

#include "shell.h"

struct cover *cover_create(struct shell *shell);
void cover_destroy(struct cover *cover);

/* Tells Weston whether the window's surface is opaque, which Chromium does not. */
void cover_mark_opaque(struct window *window);

/* Whether opaque windows lie over all of it. */
bool cover_hides(const struct window *window);
/* The window has drawn. If that cannot be seen, it has to wait long for its next turn. */
void cover_notice_frame(struct cover *cover, struct window *window);
/* Gives the window its turn now. */
void cover_release(struct window *window);
