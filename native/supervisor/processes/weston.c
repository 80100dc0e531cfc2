#include "weston.h"

#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "child.h"
#include "log/log.h"
#include "loop.h"
#include "run-dir.h"

#define READY_FD 3

static const struct options *options;
static int null_device, log_pipe, ready_pipe = -1, advice_pipe = -1, connection = -1;
static char display[DISPLAY_SIZE];
static bool is_serving, has_answered;
static int64_t heard_at;

static const char *
wanted_socket(void)
{
	return *display ? display : options->socket;
}

/* For mullion doctor. */
static void
note_graphics(const char *file, const char *line, const char *before)
{
	char text[256];

	snprintf(text, sizeof text, "%.254s\n", strstr(line, before) + strlen(before));
	run_dir_write(file, text, 0);
}

/* A Weston that looks for a free name logs the others, which may be read once it has found one. */
static bool
says_socket_is_in_use(const char *line)
{
	char lock[PATH_MAX];

	snprintf(lock, sizeof lock, "%s.lock", wanted_socket());
	return *line == '[' && *wanted_socket() && strstr(line, "unable to lock lockfile") &&
	       strstr(line, lock);
}

static void
inspect_line(const char *line)
{
	char message[256];

	if (strstr(line, "] GL renderer: ")) {
		note_graphics("graphics.renderer", line, "GL renderer: ");
	} else if (fnmatch("*] DRM: * atomic modesetting", line, 0) == 0) {
		note_graphics("graphics.planes", line, "DRM: ");
	} else if (strstr(line, "] The browser's buffers: ")) {
		note_graphics("graphics.buffers", line, "buffers: ");
	} else if (says_socket_is_in_use(line)) {
		snprintf(message, sizeof message, "--socket %s is in use", wanted_socket());
		log_as(SOURCE_WESTON, LEVEL_ERROR, message);
	}
}

bool
weston_begin(const struct options *given)
{
	options = given;
	null_device = open("/dev/null", O_RDWR | O_CLOEXEC);
	log_pipe = log_open_pipe(SOURCE_WESTON, inspect_line);
	return null_device >= 0 && log_pipe >= 0;
}

/* The shell writes the name and a newline at once. */
static void
read_display(void *data)
{
	char text[DISPLAY_SIZE + 64];
	ssize_t length = read(ready_pipe, text, DISPLAY_SIZE);

	if (length < 0 && errno == EAGAIN)
		return;
	loop_close(&ready_pipe);
	if (length < 2 || text[length - 1] != '\n')
		return;
	text[length - 1] = '\0';
	memcpy(display, text, (size_t)length);
	is_serving = true;
	weston_note_alive();
	snprintf(text, sizeof text, "%s %s %s\n", options->backend, options->renderer, display);
	run_dir_write("display", text, 0);
}

static void
write_settings(void)
{
	/* Weston 13 and later would not start with no screen connected, and have no flag for this.
	 */
	char text[128] = "[core]\nrequire-outputs=none\n";

	/* Ctrl+Alt+F2 would leave a kiosk on a console. Whoever started it from one needs it. */
	if (!isatty(STDIN_FILENO))
		strcat(text, "[keyboard]\nvt-switching=false\n");
	run_dir_write("weston.ini", text, 0);
}

static void
add_arguments(struct command *command)
{
	const char *program = variable("MULLION_WESTON");
	int width_length = (int)strcspn(options->size, "x");

	command_add(command, "%s", program ? program : "weston");
	command_add(command, "--backend=%s-backend.so", options->backend);
	command_add(command, "--idle-time=0");
	command_add(command, "--config=%s/weston.ini", run_dir_path());
	command_add(command, "--shell=%s", options->shell);
	if (strcmp(options->backend, "drm") == 0) {
		command_add(command, "--continue-without-input");
	} else {
		command_add(command, "--width=%.*s", width_length, options->size);
		command_add(command, "--height=%s", options->size + width_length + 1);
	}
	if (strcmp(options->renderer, "software") == 0)
		command_add(command, "--use-pixman");
	else if (strcmp(options->backend, "headless") == 0)
		command_add(command, "--use-gl");
	if (*wanted_socket())
		command_add(command, "--socket=%s", wanted_socket());
	command_add_words_of(command, "MULLION_WESTON_ARGS");
}

/* Returns the end for the child, or -1. */
static int
open_pipe(int *own_end)
{
	int ends[2];

	loop_close(own_end);
	if (pipe2(ends, O_CLOEXEC) != 0)
		return -1;
	fcntl(ends[0], F_SETFL, O_NONBLOCK);
	*own_end = ends[0];
	return ends[1];
}

void
weston_start(void)
{
	int ready_end = open_pipe(&ready_pipe);
	struct command command;

	is_serving = false;
	heard_at = loop_now();
	if (ready_end < 0) {
		child_fail(&weston);
		return;
	}
	loop_close(&connection);
	write_settings();
	command_init(&command);
	add_arguments(&command);
	command_set(&command, "MULLION_READY_FD=%d", READY_FD);
	command_set(&command, "MULLION_SIZE=%s", options->size);
	command_set(&command, "MULLION_BROWSER_PID_FILE=%s/browser.pid", run_dir_path());
	/* Without this, the llvmpipe of Mesa 22.3 takes a short cut that turns plain black to red.
	 */
	if (!getenv("LP_PERF"))
		command_set(&command, "LP_PERF=no_rast_linear");
	command.fds[STDIN_FILENO] = null_device;
	command.fds[STDOUT_FILENO] = command.fds[STDERR_FILENO] = log_pipe;
	command.fds[READY_FD] = ready_end;
	child_start(&weston, &command);
	close(ready_end);
	loop_watch(ready_pipe, read_display, NULL);
}

const char *
weston_display(void)
{
	return is_serving ? display : NULL;
}

bool
weston_has_failed_to_start(void)
{
	return !is_serving && (!weston.pid || ready_pipe < 0);
}

/* The lock tells whether another Weston has the name now. */
void
weston_remove_socket(void)
{
	char path[PATH_MAX];
	int lock;

	snprintf(path, sizeof path, "%s/%s.lock", getenv("XDG_RUNTIME_DIR"), display);
	if (!*display || (lock = open(path, O_RDONLY | O_CLOEXEC)) < 0)
		return;
	if (flock(lock, LOCK_EX | LOCK_NB) == 0) {
		*strrchr(path, '.') = '\0';
		unlink(path);
		unlink(strcat(path, ".lock"));
	}
	close(lock);
}

/* Reads both events of the answer: Weston logs an error if a client leaves with one unread. */
static void
read_answer(void *data)
{
	char events[256];
	ssize_t length = read(connection, events, sizeof events);

	if (length < 0 && errno == EAGAIN)
		return;
	if (length > 0) {
		has_answered = true;
		weston_note_alive();
	}
	loop_close(&connection);
}

void
weston_ask(void)
{
	/* Object 1 is the wl_display. Its request 0, of 12 bytes, is sync; 2 is the new callback.
	 */
	static const uint32_t sync[] = { 1, 12 << 16, 2 };
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	int length = snprintf(address.sun_path, sizeof address.sun_path, "%s/%s",
	                      getenv("XDG_RUNTIME_DIR"), display);

	has_answered = false;
	if (connection >= 0 || length >= (int)sizeof address.sun_path)
		return;
	connection = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	if (connect(connection, (struct sockaddr *)&address, sizeof address) == 0 &&
	    send(connection, sync, sizeof sync, MSG_NOSIGNAL) == sizeof sync)
		loop_watch(connection, read_answer, NULL);
	else
		loop_close(&connection);
}

int64_t
weston_heard_at(void)
{
	return heard_at;
}

bool
weston_is_asked(void)
{
	return connection >= 0;
}

bool
weston_has_answered(void)
{
	return has_answered;
}

void
weston_note_alive(void)
{
	heard_at = loop_now();
}

void
weston_check_version(void)
{
	int advice_end = open_pipe(&advice_pipe);
	struct command command;

	if (advice_end < 0)
		return;
	command_init(&command);
	command_add(&command, "/bin/sh");
	command_add(&command, "%s/bin/weston-mismatch.sh", options->root);
	command_add(&command, "%s", options->root);
	command.fds[STDIN_FILENO] = command.fds[STDERR_FILENO] = null_device;
	command.fds[STDOUT_FILENO] = advice_end;
	child_start(&adviser, &command);
	close(advice_end);
}

const char *
weston_take_advice(void)
{
	static char advice[2048];
	ssize_t length = read(advice_pipe, advice, sizeof advice - 1);

	loop_close(&advice_pipe);
	if (length <= 0)
		return NULL;
	advice[length] = '\0';
	return advice;
}
