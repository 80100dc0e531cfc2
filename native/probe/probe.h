/*
 * The probe is a Weston module for tests and benchmarks, under any shell. It is never installed. It
 * reads one command a line from the socket that MULLION_PROBE_SOCKET names, and answers each with
 * one line. e2e/support/probe.ts lists the commands.
 */
#pragma once

#include "compat/compat.h"
#include "util.h"

struct probe {
	struct weston_compositor *compositor;
	struct wl_listener compositor_destroyed;
	struct wl_event_source *listening;
	int listening_fd;
	struct wl_event_source *connection;
	int connection_fd;

	struct fake_devices *devices;
	struct frames *frames;
};

void probe_reply(struct probe *probe, const char *format, ...) WL_PRINTF(2, 3);
/* Returns NULL while no screen is connected. */
struct weston_output *probe_get_output(struct probe *probe);

/* Each run function returns whether the command was one of its own. */

struct fake_devices *fake_devices_create(struct probe *probe);
bool fake_devices_run(struct fake_devices *devices, const char *command);
void fake_devices_destroy(struct fake_devices *devices);

struct frames *frames_create(struct probe *probe);
bool frames_run(struct frames *frames, const char *command);
void frames_destroy(struct frames *frames);

bool screens_run(struct probe *probe, const char *command);
