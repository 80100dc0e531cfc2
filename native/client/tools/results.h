/* Prints the outputs of calls. A script can keep a call's last output. */
#pragma once

#include <webBrowserApi.h>

/* Keeps an output for take_output, and prints the output before it. */
void add_output(const char *format, ...) __attribute__((format(printf, 1, 2)));
enum WBRETURNCODES print_scene(void);
enum WBRETURNCODES print_health(void);
/* "-" is the standard output. */
enum WBRETURNCODES save_screenshot(const char *path);
enum WBRETURNCODES save_thumbnail(const char *path, unsigned long width);

/* The output that is kept, to free(); or NULL. */
char *take_output(void);
void print_output(void);
