/* Turns the screen off and on, and dims it. */
#pragma once

#include "shell.h"

/* These have the numbers of the protocol's enum. */
enum power_level {
	POWER_ON,
	POWER_BLACK,
	POWER_DOWN
};

struct power_state {
	enum power_level level;
	/* This is the opacity of the black that lies over everything, from 0 to 1. */
	float dimming;
};

struct power *power_create(struct shell *shell);
void power_destroy(struct power *power);

void power_set_pending(struct power *power, struct power_state state);
void power_commit(struct power *power);

bool power_is_on(const struct power *power);
