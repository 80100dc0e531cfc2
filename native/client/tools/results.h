/* Prints what calls give. A script can keep the last value that a call has given. */
#pragma once

#include <webBrowserApi.h>

/* Holds back one value, and prints the one before it. */
void give(const char *format, ...) __attribute__((format(printf, 1, 2)));
enum WBRETURNCODES print_scene(void);
/* "-" is the standard output. */
enum WBRETURNCODES save_screenshot(const char *path);

/* The value given since the last take, to free(); or NULL. */
char *take_given(void);
void print_given(void);
