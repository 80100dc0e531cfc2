/* Prints events as they come, and keeps the latest for a script to wait for. */
#pragma once

#include <webBrowserApi.h>

enum WBRETURNCODES subscribe_until_exit(unsigned long *subscriber, const char *url);
void unsubscribe_all(void);

void record_event(const struct wbEvent *event, void *user);
/* Takes the oldest such event, and those before it. Any data will do for NULL. */
bool await_event(enum EVENTCATEGORY category, long event_id, const char *data, long timeout_ms);
