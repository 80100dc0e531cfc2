/* Finds out why Mullion did not take a connection. */
#pragma once

#include "route.h"

/* For a refusal with this ZAP status. Always a failure. */
code_t refusal_explain_status(const struct route *route, uint32_t status, const char *own_key);
/* For a handshake that broke off. SUCCESS if keys are not the cause, and waiting may still help. */
code_t refusal_explain_hang_up(const struct route *route);
