#include "systemd.h"

#include <errno.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "log/log.h"
#include "loop.h"
#include "options.h"

#define MIN_INTERVAL_MS 10
#define MAX_INTERVAL_MS 5000
#define RETRY_MS 500

static int fd = -1;
static struct sockaddr_un address = { .sun_family = AF_UNIX };
static socklen_t address_length;
static int64_t interval_ms, feed_at;
/* What a busy systemd had no room for. A lost READY=1 would leave the unit starting for good. */
static char unsent[1024];
static int64_t retry_at;

static void
open_socket(const char *name)
{
	if (!strchr("/@", *name) || strlen(name) >= sizeof address.sun_path) {
		log_own(LEVEL_WARNING, "NOTIFY_SOCKET names no Unix socket: %s", name);
		return;
	}
	strcpy(address.sun_path, name);
	/* An abstract socket. */
	if (*name == '@')
		address.sun_path[0] = '\0';
	address_length = (socklen_t)(offsetof(struct sockaddr_un, sun_path) + strlen(name));
	fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
}

void
systemd_begin(void)
{
	const char *name = variable("NOTIFY_SOCKET");
	const char *timeout_us = variable("WATCHDOG_USEC");

	if (name)
		open_socket(name);
	if (fd >= 0 && timeout_us && strtoll(timeout_us, NULL, 10) > 0) {
		interval_ms = strtoll(timeout_us, NULL, 10) / 1000 / 4;
		if (interval_ms < MIN_INTERVAL_MS)
			interval_ms = MIN_INTERVAL_MS;
		if (interval_ms > MAX_INTERVAL_MS)
			interval_ms = MAX_INTERVAL_MS;
	}
	unsetenv("NOTIFY_SOCKET");
	unsetenv("WATCHDOG_USEC");
	unsetenv("WATCHDOG_PID");
}

static bool
send_text(const char *text)
{
	return sendto(fd, text, strlen(text), MSG_NOSIGNAL, (struct sockaddr *)&address,
	              address_length) >= 0 ||
	       errno != EAGAIN;
}

static void
send_unsent(void)
{
	if (send_text(unsent))
		*unsent = '\0';
	retry_at = loop_now() + RETRY_MS;
}

void
systemd_notify(const char *format, ...)
{
	size_t length = strlen(unsent);
	va_list values;

	if (fd < 0)
		return;
	if (length && length < sizeof unsent - 1)
		unsent[length++] = '\n';
	va_start(values, format);
	vsnprintf(unsent + length, sizeof unsent - length, format, values);
	va_end(values);
	send_unsent();
}

void
systemd_advance(void)
{
	while (*unsent && loop_is_due(retry_at))
		send_unsent();
	while (interval_ms && loop_is_due(feed_at)) {
		send_text("WATCHDOG=1");
		feed_at = loop_now() + interval_ms;
	}
}
