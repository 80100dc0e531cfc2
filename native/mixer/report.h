/*
 * What a mixer prints, as lines of fields with tabs between them. A report is either
 *
 *   output NAME DESCRIPTION                 for each output that is connected, and then
 *   state MIXER OUTPUT VOLUME MUTED EPOCH   with - for what the output lacks
 *
 * or `absent CAUSE`. A command is answered with `done` or `failed CAUSE`, after any report that it
 * has caused. The main process and the doctor read these.
 */
#pragma once

#include <stdio.h>

#include "command.h"

#define MAX_OUTPUTS 64
#define NO_CONTROL (-1)

typedef char report_text[MAX_NAME_BYTES + 1];

struct output_list {
	int count;
	struct {
		report_text name, description;
	} items[MAX_OUTPUTS];
};

struct report {
	/* Why there is no mixer, or NULL. */
	const char *absent;
	const char *mixer;
	report_text output;
	int volume, muted;
	/* Changes when an output is new, even if it looks just like the old one. */
	unsigned epoch;
	struct output_list outputs;
};

/* Cuts the text short, and makes spaces of its control characters. */
void report_copy(report_text to, const char *from);

/* Leaves out a name that no command could give, and any output past the limit. */
void output_list_add(struct output_list *list, const char *name, const char *description);
bool output_list_has(const struct output_list *list, const char *name);

void report_print(const struct report *report, FILE *to);
