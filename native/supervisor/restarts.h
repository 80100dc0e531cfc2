/* The last restarts: in the file `restarts`, and for each new browser. */
#pragma once

#define MAX_RESTARTS 20
#define CAUSE_SIZE 301
#define RESTARTS_JSON_SIZE (MAX_RESTARTS * (2 * CAUSE_SIZE + 50))

void restarts_begin(void);
void restarts_add(const char *cause);
/* The items of a JSON array. */
void restarts_to_json(char json[RESTARTS_JSON_SIZE]);
