#include "browser.h"

#include <errno.h>
#include <glob.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

#include "child.h"
#include "log/log.h"
#include "log/text.h"
#include "loop.h"
#include "restarts.h"
#include "run-dir.h"
#include "weston.h"

#define MAX_MESSAGES_AT_ONCE 1000

static const struct options *options;
static void (*on_message)(const struct message *);
static int log_pipe, channel = -1;
static int64_t begun_at;

/* A box's date is often set only after the boot. */
static int64_t
read_boot_clock(void)
{
	struct timespec time;

	clock_gettime(CLOCK_BOOTTIME, &time);
	return (int64_t)time.tv_sec * 1000 + time.tv_nsec / 1000000;
}

bool
has_gpu(void)
{
	bool is_found = false;
	glob_t nodes;

	if (glob("/dev/dri/renderD*", 0, NULL, &nodes) != 0)
		return false;
	for (size_t i = 0; i < nodes.gl_pathc; i++)
		is_found |= access(nodes.gl_pathv[i], W_OK) == 0;
	globfree(&nodes);
	return is_found;
}

bool
browser_begin(const struct options *given, void (*handler)(const struct message *))
{
	options = given;
	on_message = handler;
	begun_at = read_boot_clock();
	log_pipe = log_open_pipe(SOURCE_CHROMIUM, NULL);
	return log_pipe >= 0;
}

static void
read_messages(void *data)
{
	char packet[MAX_MESSAGE_LENGTH + 1];
	struct message message;

	for (int i = 0; i < MAX_MESSAGES_AT_ONCE && channel >= 0; i++) {
		ssize_t length = recv(channel, packet, MAX_MESSAGE_LENGTH, MSG_DONTWAIT);

		if (length < 0 && errno == EAGAIN)
			return;
		if (length <= 0) {
			loop_close(&channel);
			return;
		}
		packet[length] = '\0';
		if (message_parse(&message, packet))
			on_message(&message);
		else
			log_as(SOURCE_MULLION, LEVEL_ERROR,
			       "The browser has sent a wrong message.");
	}
}

static void
add_arguments(struct command *command)
{
	const char *start_timeout = variable("MULLION_START_TIMEOUT");

	command_add(command, "%s/electron", options->electron);
	command_add(command, "--ozone-platform=wayland");
	if (strcmp(options->renderer, "software") == 0 || !has_gpu())
		command_add(command, "--disable-gpu");
	if (geteuid() == 0)
		command_add(command, "--no-sandbox");
	/* Chromium's processes have a deadline of their own, of 15 s. */
	if (start_timeout)
		command_add(command, "--ipc-connection-timeout=%s", start_timeout);
	command_add_words_of(command, "MULLION_ELECTRON_ARGS");
	command_add(command, "%s", options->app);
}

/*
 * Chromium ends the browser when it loses a D-Bus, and joins one before the main process's first
 * script. It needs nothing there: the system's bus gives it Bluetooth, the battery and Wi-Fi
 * networks, and over the session's it would have a desktop open choosers and show what is playing.
 */
static void
hide_buses(struct command *command)
{
	const char *address = getenv("DBUS_SYSTEM_BUS_ADDRESS");

	/* For the programs that the main process starts. */
	command_set(command, "MULLION_SYSTEM_BUS=%s", address ? address : "");
	command_set(command, "DBUS_SYSTEM_BUS_ADDRESS=disabled:");
	command_set(command, "DBUS_SESSION_BUS_ADDRESS=disabled:");
}

static void
set_variables(struct command *command)
{
	command_unset(command, "DISPLAY");
	command_unset(command, "WAYLAND_DISPLAY");
	command_unset(command, "ELECTRON_RUN_AS_NODE");
	command_unset(command, "NODE_OPTIONS");
	/* Node would parse its extra authorities at the start, and no request goes through Node. */
	command_unset(command, "NODE_EXTRA_CA_CERTS");
	command_set(command, "GDK_BACKEND=wayland");
	command_set(command, "GSETTINGS_BACKEND=memory");
	command_set(command, "NO_AT_BRIDGE=1");
	command_set(command, "MULLION_RUN_DIR=%s", run_dir_path());
	hide_buses(command);
}

void
browser_start(void)
{
	struct command command;
	int ends[2];

	loop_close(&channel);
	if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) != 0) {
		child_fail(&browser);
		return;
	}
	command_init(&command);
	add_arguments(&command);
	set_variables(&command);
	/*
	 * Node cannot mark a descriptor close-on-exec. Both Node and Chromium give each of their
	 * children another standard input, so none inherits the socket there.
	 */
	command.fds[STDIN_FILENO] = ends[1];
	command.fds[STDERR_FILENO] = log_pipe;
	child_start(&browser, &command);
	close(ends[1]);
	channel = ends[0];
	loop_watch(channel, read_messages, NULL);
}

void
browser_greet(const char *display, int failures, bool is_renderer_fallback)
{
	char restarts[RESTARTS_JSON_SIZE], quoted[2 * DISPLAY_SIZE + 3];
	char packet[sizeof restarts + sizeof quoted + 256];

	restarts_to_json(restarts);
	text_quote(quoted, display);
	snprintf(packet, sizeof packet,
	         "{\"display\":%s,\"backend\":\"%s\",\"renderer\":\"%s\",\"isRendererFallback\":%s,"
	         "\"failures\":%d,\"uptimeMs\":%" PRId64 ",\"restarts\":[%s]}",
	         quoted, options->backend, options->renderer,
	         is_renderer_fallback ? "true" : "false", failures, read_boot_clock() - begun_at,
	         restarts);
	send(channel, packet, strlen(packet), MSG_DONTWAIT | MSG_NOSIGNAL);
}

void
browser_drain(void)
{
	read_messages(NULL);
	log_drain(SOURCE_CHROMIUM);
}
