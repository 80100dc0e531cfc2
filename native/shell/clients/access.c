#include "clients/access.h"

#include <stdio.h>
#include <string.h>

#include "input/seat.h"
#include "mullion-shell-v1-server.h"
#include "output/virtual-output.h"

struct access {
	struct shell *shell;
	const char *pid_file;
};

/* The file is read each time, because the browser starts after Weston. */
bool
access_is_browser(struct access *access, const struct wl_client *client)
{
	FILE *file = fopen(access->pid_file, "re");
	int browser_pid;
	pid_t pid;
	bool matches;

	if (!file)
		return false;
	wl_client_get_credentials((struct wl_client *)client, &pid, NULL, NULL);
	matches = fscanf(file, "%d", &browser_pid) == 1 && pid == browser_pid;
	fclose(file);
	return matches;
}

/*
 * These globals watch the screen or the input, or inject input. Weston has some only with --debug
 * or an extra module. An allow list would not work, because a GPU's driver adds globals of its own.
 */
static bool
is_privileged(const char *name)
{
	static const char *const prefixes[] = {
		"weston_capture",           "weston_debug",
		"weston_screenshooter",     "weston_test",
		"weston_touch_calibration", "zwp_input_method",
		"zwp_input_panel",          "zwp_virtual_keyboard",
	};

	for (size_t i = 0; i < sizeof prefixes / sizeof *prefixes; i++) {
		if (strncmp(name, prefixes[i], strlen(prefixes[i])) == 0)
			return true;
	}
	return false;
}

/*
 * The xdg output manager would mistake the virtual output for one of Weston's. With explicit
 * synchronization, Weston disconnects a client for which it cannot make a fence, as on llvmpipe.
 */
static bool
breaks_browser(const char *name)
{
	return strcmp(name, "zxdg_output_manager_v1") == 0 ||
	       strcmp(name, "zwp_linux_explicit_synchronization_v1") == 0;
}

static bool
is_global_visible(const struct wl_client *client, const struct wl_global *global, void *data)
{
	struct access *access = data;
	const char *name = wl_global_get_interface(global)->name;

	if (strcmp(name, mullion_shell_v1_interface.name) == 0 ||
	    global == access->shell->decoration)
		return access_is_browser(access, client);
	/* Chromium listens to the first seat only, so there must be just one. */
	if (strcmp(name, "wl_seat") == 0)
		return global == access->shell->seat->base.global;
	if (strcmp(name, "wl_output") == 0)
		return access_is_browser(access, client) ==
		       virtual_output_has_global(access->shell->virtual_output, global);
	if (breaks_browser(name))
		return !access_is_browser(access, client);
	return !is_privileged(name);
}

struct access *
access_create(struct shell *shell, const char *pid_file)
{
	struct access *access = allocate(sizeof *access);

	access->shell = shell;
	access->pid_file = pid_file;
	wl_display_set_global_filter(shell->compositor->wl_display, is_global_visible, access);
	return access;
}

void
access_destroy(struct access *access)
{
	wl_display_set_global_filter(access->shell->compositor->wl_display, NULL, NULL);
	free(access);
}
