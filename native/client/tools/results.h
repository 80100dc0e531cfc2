/* Prints what calls give. A script can keep the one value that a call has given. */
#pragma once

#include <webBrowserApi.h>

void give_number(unsigned long number);
enum WBRETURNCODES give_code(enum WBRETURNCODES code);
enum WBRETURNCODES give_evaluation(unsigned long id, const char *script, unsigned long timeout_ms);
enum WBRETURNCODES print_scene(void);
/* "-" is the standard output. */
enum WBRETURNCODES save_screenshot(const char *path);

/* The value given since the last take, to free(); or NULL. */
char *take_given(void);
