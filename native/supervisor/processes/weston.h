/* Weston's command line, its socket, and what its log tells. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "options.h"

/* That of a Unix socket's path. */
#define DISPLAY_SIZE 108

bool weston_begin(const struct options *options);
/* A later Weston gets the first one's display name. */
void weston_start(void);
/* The display's name, once this Weston serves clients. */
const char *weston_display(void);
/* It has ended, or the shell has closed its pipe without naming the display. */
bool weston_has_failed_to_start(void);
/* A Weston that was killed leaves its socket. */
void weston_remove_socket(void);

/* Sends a wl_display.sync, unless the last is still unanswered. */
void weston_ask(void);
/* When Weston last gave a sign of life, or else was started. */
int64_t weston_heard_at(void);
/* Whether a question has reached its socket, and still waits. */
bool weston_is_asked(void);
/* Whether it has answered since the last weston_ask. */
bool weston_has_answered(void);
void weston_note_alive(void);

/* Starts the adviser, which says whether Weston's version is the wrong one. */
void weston_check_version(void);
/* Once the adviser has ended: its sentences, or NULL if the version is right. */
const char *weston_take_advice(void);
