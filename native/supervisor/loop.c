#include "loop.h"

#include <assert.h>
#include <poll.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "rules.h"

#define MAX_WATCHES 8
#define MAX_WAIT_MS 60000

static struct watch {
	int fd;
	void (*on_readable)(void *data);
	void *data;
} watches[MAX_WATCHES];
static int count;
static int64_t now, wait_ms = MAX_WAIT_MS, last_reading;

static struct watch *
find_watch(int fd)
{
	for (int i = 0; i < count; i++) {
		if (watches[i].fd == fd)
			return &watches[i];
	}
	return NULL;
}

void
loop_watch(int fd, void (*on_readable)(void *data), void *data)
{
	assert(count < MAX_WATCHES);
	watches[count++] = (struct watch){ fd, on_readable, data };
}

void
loop_close(int *fd)
{
	struct watch *watch = find_watch(*fd);

	if (watch)
		memmove(watch, watch + 1, (size_t)(&watches[--count] - watch) * sizeof *watch);
	if (*fd >= 0)
		close(*fd);
	*fd = -1;
}

int64_t
loop_now(void)
{
	return now;
}

bool
loop_is_due(int64_t time)
{
	if (time > now && time - now < wait_ms)
		wait_ms = time - now;
	return time <= now;
}

static int64_t
read_clock(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return (int64_t)time.tv_sec * 1000 + time.tv_nsec / 1000000;
}

void
loop_wait(void)
{
	struct pollfd fds[MAX_WATCHES];
	int polled = count;
	int64_t reading;

	for (int i = 0; i < polled; i++)
		fds[i] = (struct pollfd){ .fd = watches[i].fd, .events = POLLIN };
	if (!last_reading)
		last_reading = read_clock();
	poll(fds, (nfds_t)polled, (int)wait_ms);

	reading = read_clock();
	now += rules_counted_ms(reading - last_reading, wait_ms);
	last_reading = reading;
	wait_ms = MAX_WAIT_MS;

	while (polled--) {
		struct watch *watch = fds[polled].revents ? find_watch(fds[polled].fd) : NULL;

		if (watch)
			watch->on_readable(watch->data);
	}
}
