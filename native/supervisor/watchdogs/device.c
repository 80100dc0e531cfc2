#include "device.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/watchdog.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "log/log.h"
#include "loop.h"

#define INTERVAL_MS 1000
/* The kernel's "magic close". A watchdog that is closed without it goes on counting. */
#define TURN_OFF 'V'

static int fd = -1;
static int64_t interval_ms, feed_at;
static bool is_withheld, is_failing;

/* Returns what is wrong with it. A FIFO or a file may stand in, for a daemon that watches that. */
static const char *
inspect(void)
{
	struct watchdog_info info;
	struct stat status;
	int timeout_s;

	interval_ms = INTERVAL_MS;
	if (fstat(fd, &status) != 0)
		return strerror(errno);
	if (S_ISFIFO(status.st_mode) || S_ISREG(status.st_mode))
		return NULL;
	if (!S_ISCHR(status.st_mode) || ioctl(fd, WDIOC_GETSUPPORT, &info) != 0)
		return "It is no watchdog";
	if (ioctl(fd, WDIOC_GETTIMEOUT, &timeout_s) == 0 && timeout_s > 0 && timeout_s < 4)
		interval_ms = timeout_s * 1000 / 4;
	return NULL;
}

void
device_open(const char *path)
{
	const char *error;

	if (fd >= 0 || !*path)
		return;
	fd = open(path, O_WRONLY | O_APPEND | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	error = fd < 0 ? strerror(errno) : inspect();
	if (!error)
		return;
	log_own(LEVEL_ERROR, "recovery.watchdog_device: %s cannot be used, and is not fed. %s.",
	        path, error);
	loop_close(&fd);
}

static void
put(char byte)
{
	bool was_failing = is_failing;

	is_failing = write(fd, &byte, 1) != 1;
	if (is_failing && !was_failing)
		log_own(LEVEL_ERROR, "recovery.watchdog_device cannot be written: %m.");
}

void
device_advance(bool can_mend)
{
	if (fd < 0)
		return;
	if (!can_mend && !is_withheld)
		log_own(LEVEL_ERROR,
		        "Restarts do not help, so the watchdog is left to reset the box.");
	is_withheld = !can_mend;
	while (can_mend && loop_is_due(feed_at)) {
		put('.');
		feed_at = loop_now() + interval_ms;
	}
}

void
device_close(void)
{
	if (fd >= 0)
		put(TURN_OFF);
	loop_close(&fd);
}
