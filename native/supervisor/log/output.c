#include "output.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <string.h>
#include <unistd.h>

#include "run-dir.h"

#define QUEUE_SIZE (512 * 1024)
#define FILE_SIZE (64 * 1024)
#define FINISH_STEP_MS 2
#define FINISH_BLOCKED_MS 1000
#define FINISH_MS 10000

/*
 * A thread writes to the standard error, since any write to a pipe, a terminal or a disk may block,
 * and O_NONBLOCK would also hit whoever shares the descriptor. It empties one queue while the
 * other fills.
 */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t has_records = PTHREAD_COND_INITIALIZER;
static char queues[2][QUEUE_SIZE];
static int filling;
static size_t queued;
static bool has_thread, is_writing;

static int file = -1;
static off_t file_length;

static bool
is_writable(int wait_ms)
{
	return poll(&(struct pollfd){ .fd = STDERR_FILENO, .events = POLLOUT }, 1, wait_ms) != 0;
}

/* One write for each record, so that the ready line cannot land inside one. */
static void
print(const char *text, const char *end)
{
	while (text < end) {
		const char *next = (const char *)memchr(text, '\n', (size_t)(end - text)) + 1;
		ssize_t written = write(STDERR_FILENO, text, (size_t)(next - text));

		if (written > 0)
			text += written;
		else if (written < 0 && (errno == EAGAIN || errno == EINTR))
			is_writable(-1);
		else
			text = next;
	}
}

static void *
print_queues(void *data)
{
	for (;;) {
		const char *text, *end;

		pthread_mutex_lock(&lock);
		is_writing = false;
		while (!queued)
			pthread_cond_wait(&has_records, &lock);
		text = queues[filling];
		end = text + queued;
		filling = !filling;
		queued = 0;
		is_writing = true;
		pthread_mutex_unlock(&lock);
		print(text, end);
	}
	return NULL;
}

static bool
enqueue(const char *record, size_t length)
{
	pthread_t thread;
	bool fits;

	pthread_mutex_lock(&lock);
	fits = queued + length <= QUEUE_SIZE;
	if (fits) {
		memcpy(queues[filling] + queued, record, length);
		queued += length;
	}
	pthread_cond_signal(&has_records);
	pthread_mutex_unlock(&lock);
	if (!has_thread && (has_thread = pthread_create(&thread, NULL, print_queues, NULL) == 0))
		pthread_detach(thread);
	return fits;
}

void
output_open_file(void)
{
	if (file < 0)
		file = run_dir_open("log", FILE_SIZE);
}

static bool
append(const char *record, size_t length)
{
	if (file_length + (off_t)length > FILE_SIZE)
		return false;
	if (pwrite(file, record, length, file_length) == (ssize_t)length) {
		file_length += (off_t)length;
		return true;
	}
	/* The disk is full, and a part of the record may have fitted. */
	return ftruncate(file, file_length) != 0;
}

static void
keep(const char *record, size_t length)
{
	output_open_file();
	if (file < 0 || append(record, length) || !file_length)
		return;
	/* On a full disk, the room of the last log.old goes to the new log. */
	close(file);
	run_dir_rename("log", "log.old");
	file = run_dir_open("log", FILE_SIZE);
	file_length = 0;
	append(record, length);
}

bool
output_write(const char *record)
{
	keep(record, strlen(record));
	return enqueue(record, strlen(record));
}

static bool
is_printed(void)
{
	bool is_done;

	pthread_mutex_lock(&lock);
	is_done = !queued && !is_writing;
	pthread_mutex_unlock(&lock);
	return is_done;
}

void
output_finish(void)
{
	int blocked_ms = 0;

	if (!has_thread && is_writable(0))
		print(queues[filling], queues[filling] + queued);
	for (int ms = 0; has_thread && !is_printed(); ms += FINISH_STEP_MS) {
		blocked_ms = is_writable(0) ? 0 : blocked_ms + FINISH_STEP_MS;
		if (ms >= FINISH_MS || blocked_ms >= FINISH_BLOCKED_MS)
			break;
		poll(NULL, 0, FINISH_STEP_MS);
	}
}
