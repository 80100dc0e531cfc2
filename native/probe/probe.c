#include "probe.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>
#include <weston.h>

void
probe_reply(struct probe *probe, const char *format, ...)
{
	char line[256];
	va_list arguments;
	int length;

	va_start(arguments, format);
	length = vsnprintf(line, sizeof line - 1, format, arguments);
	va_end(arguments);
	line[length] = '\n';
	if (probe->connection)
		send(probe->connection_fd, line, length + 1, MSG_NOSIGNAL);
}

struct weston_output *
probe_get_output(struct probe *probe)
{
	struct wl_list *outputs = &probe->compositor->output_list;

	return wl_list_empty(outputs)
	               ? NULL
	               : wl_container_of(outputs->next, (struct weston_output *)NULL, link);
}

static void
disconnect(struct probe *probe)
{
	if (!probe->connection)
		return;
	wl_event_source_remove(probe->connection);
	close(probe->connection_fd);
	probe->connection = NULL;
}

static void
run_command(struct probe *probe, const char *command)
{
	if (fake_devices_run(probe->devices, command) || screens_run(probe, command))
		probe_reply(probe, "ok");
	else if (!frames_run(probe->frames, command))
		probe_reply(probe, "error: unknown command");
}

/* Runs the commands that must precede every client. Semicolons separate them. */
static void
run_first_commands(struct probe *probe)
{
	const char *given = getenv("MULLION_PROBE_COMMANDS");
	char commands[128], *rest = commands;

	snprintf(commands, sizeof commands, "%s", given ? given : "");
	while (rest && *rest)
		run_command(probe, strsep(&rest, ";"));
}

/* The client waits for each answer, so one read is one command. */
static int
handle_command(int fd, uint32_t mask, void *data)
{
	struct probe *probe = data;
	char command[128] = "";

	if (read(fd, command, sizeof command - 1) <= 0) {
		disconnect(probe);
		return 0;
	}
	command[strcspn(command, "\n")] = '\0';
	run_command(probe, command);
	return 0;
}

static int
handle_connection(int fd, uint32_t mask, void *data)
{
	struct probe *probe = data;

	disconnect(probe);
	probe->connection_fd = accept4(fd, NULL, NULL, SOCK_CLOEXEC);
	probe->connection = wl_event_loop_add_fd(
	        wl_display_get_event_loop(probe->compositor->wl_display), probe->connection_fd,
	        WL_EVENT_READABLE, handle_command, probe);
	return 0;
}

static void
handle_compositor_destroyed(struct wl_listener *listener, void *data)
{
	struct probe *probe = wl_container_of(listener, probe, compositor_destroyed);

	frames_destroy(probe->frames);
	fake_devices_destroy(probe->devices);
	disconnect(probe);
	wl_event_source_remove(probe->listening);
	close(probe->listening_fd);
	wl_list_remove(&probe->compositor_destroyed.link);
	free(probe);
}

WL_EXPORT int
wet_module_init(struct weston_compositor *compositor, int *argc, char *argv[])
{
	const char *path = getenv("MULLION_PROBE_SOCKET");
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
	struct probe *probe;

	/* The socket gets its name last, so that whoever sees the name can connect. */
	snprintf(address.sun_path, sizeof address.sun_path, "%s~", path ? path : "");
	if (!path || bind(fd, (struct sockaddr *)&address, sizeof address) < 0 ||
	    listen(fd, 1) < 0 || rename(address.sun_path, path) < 0) {
		weston_log("fatal: the probe cannot listen on MULLION_PROBE_SOCKET\n");
		return -1;
	}

	probe = allocate(sizeof *probe);
	probe->compositor = compositor;
	probe->listening = wl_event_loop_add_fd(wl_display_get_event_loop(compositor->wl_display),
	                                        fd, WL_EVENT_READABLE, handle_connection, probe);
	probe->listening_fd = fd;
	probe->devices = fake_devices_create(probe);
	probe->frames = frames_create(probe);
	listen_to(&compositor->destroy_signal, &probe->compositor_destroyed,
	          handle_compositor_destroyed);
	run_first_commands(probe);
	return 0;
}
