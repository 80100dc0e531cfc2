/* applyScene's changes, from text such as "id=1,x=0,scale=0.5 id=2,visible=false". */
#pragma once

#include <webBrowserApi.h>

#define MAX_CHANGES 256

/* Gives their count, or -1 if they make no sense or are too many. */
long parse_changes(const char *text, struct wbChange changes[MAX_CHANGES]);
