/* The program's subscriptions. One lock guards them all, and no callback runs under it. */
#pragma once

#include "listener.h"
#include "server-subscription.h"

struct subscription {
	/* The id that the program holds. It stays the same when Mullion's id changes. */
	unsigned long id;
	/* As the program gave it. */
	char *url;
	/* Read once, since a setenv elsewhere would make getenv unsafe on the listener's thread. */
	struct route route;
	struct server_subscription server;
	/* NULL for a subscription that polls or has ended. */
	struct listener *listener;

	/* The pool's epoch in which Mullion last knew it. */
	unsigned long epoch;
	bool is_polled;
	bool has_ended;
	bool is_in_callback;
	unsigned long callbacks_run;
	unsigned references;
	struct subscription *next; /* the list of live ones */
};

/* Subscribes, or finds the subscription that the program has at that URL already. */
code_t subscriptions_add(const char *url, const struct route *route, unsigned long *id);
/* Waits for Mullion, and restores the subscriptions that it does not know. */
code_t subscriptions_keep_alive(const struct route *route);
/* For the child of a fork. */
void subscriptions_forget(void);

/* Takes the lock and a reference, or gives ERR_INVALID_ID. The rest need both. */
code_t subscription_acquire(unsigned long id, struct subscription **subscription);
void subscription_release(struct subscription *subscription);
/* For a wait that must not hold up the others. The subscription may end meanwhile. */
void subscriptions_unlock(void);
void subscriptions_lock(void);

/* Runs the event's callbacks. Returns false if it is not for this subscription. */
bool subscription_deliver(struct subscription *subscription, const Webbrowser__Event *event);
/* Waits for a running callback to return, unless this is one: two could wait for each other. */
void subscription_await_callback(struct subscription *subscription);
/* Ends it on this side, and waits likewise for its thread. */
void subscription_end(struct subscription *subscription);
