/* Clients' top-level surfaces, through libweston-desktop. */
#pragma once

#include "shell.h"

struct toplevel {
	struct shell *shell;
	struct weston_desktop_surface *desktop_surface;
	bool is_browsers;
	bool has_content;
	/* The place that it fills, or NULL. */
	struct window *window;
	struct wl_list link; /* toplevels::list */
};

struct toplevels *toplevels_create(struct shell *shell);
void toplevels_destroy(struct toplevels *toplevels);

/* Gives each of the browser's surfaces that has no place the one that its title names. */
void toplevels_find_places(struct toplevels *toplevels);

/* Returns false if the browser has no surface to ping; else control_handle_pong() follows. */
bool toplevels_ping_browser(struct toplevels *toplevels);
