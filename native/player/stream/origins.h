/*
 * Keeps HTTP to the origins that relayVideo has given, so that no manifest or redirect can get
 * round the page's rules. libsoup asks GIO's proxy resolver before each connection, so this is one.
 */
#pragma once

/* Call it before there are threads. It also turns the environment's proxy off. */
void origins_enforce(void);
/* Each call of the first needs one of the second. */
void origins_allow(const char *uri);
void origins_forbid(const char *uri);
