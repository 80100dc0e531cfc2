#include "report.h"

#include <string.h>

void
report_copy(report_text to, const char *from)
{
	snprintf(to, sizeof(report_text), "%s", from ? from : "");
	for (char *at = to; *at; at++) {
		if ((unsigned char)*at < ' ')
			*at = ' ';
	}
}

void
output_list_add(struct output_list *list, const char *name, const char *description)
{
	if (list->count == MAX_OUTPUTS || !is_output_name(name) || output_list_has(list, name))
		return;
	report_copy(list->items[list->count].name, name);
	report_copy(list->items[list->count++].description,
	            description && *description ? description : name);
}

bool
output_list_has(const struct output_list *list, const char *name)
{
	for (int i = 0; i < list->count; i++) {
		if (strcmp(list->items[i].name, name) == 0)
			return true;
	}
	return false;
}

static void
print_control(int value, FILE *to)
{
	if (value == NO_CONTROL)
		fputs("\t-", to);
	else
		fprintf(to, "\t%d", value);
}

void
report_print(const struct report *report, FILE *to)
{
	const struct output_list *outputs = &report->outputs;

	if (report->absent) {
		fprintf(to, "absent\t%s\n", report->absent);
		return;
	}
	for (int i = 0; i < outputs->count; i++)
		fprintf(to, "output\t%s\t%s\n", outputs->items[i].name,
		        outputs->items[i].description);
	fprintf(to, "state\t%s\t%s", report->mixer, *report->output ? report->output : "-");
	print_control(report->volume, to);
	print_control(report->muted, to);
	fprintf(to, "\t%u\n", report->epoch);
}
