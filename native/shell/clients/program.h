/* Holds the extra state of a toplevel that belongs to a program other than the browser. */
#pragma once

#include "shell.h"

struct program {
	struct toplevel *toplevel;
	/*
	 * The token is empty while the surface has no content, and new each time content returns.
	 */
	char token[24];
	pid_t pid;
	struct program *parent;
	struct weston_size drawn;
	struct wl_listener metadata_changed;
	struct wl_listener client_destroyed;
	bool is_disconnected;

	bool asks_full_screen;
	uint32_t full_screen_requests;
	/* These two are what the program's last configure said. */
	struct weston_size configured;
	bool is_full_screen;
	bool needs_configure;
	unsigned unanswered_pings;
};

struct program *program_create(struct toplevel *toplevel);
void program_destroy(struct program *program);

void program_handle_commit(struct program *program);
void program_set_parent(struct program *program, struct program *parent);
void program_ask_full_screen(struct program *program, bool is_wanted);
/* Suggests a size, which the program may ignore. 0x0 leaves the size to the program. */
void program_configure(struct program *program, struct weston_size size, bool full_screen);
void program_close(struct program *program);

void program_ping(struct program *program);
void program_handle_pong(struct program *program);
bool program_is_responsive(const struct program *program);
