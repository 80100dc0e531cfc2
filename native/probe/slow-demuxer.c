/*
 * The tests preload this library into the player. Two threads of the HLS and DASH demuxers are then
 * late, as on a busy box: one each time that it is woken to send a request, and one after it has
 * announced a change of tracks.
 */
#include <dlfcn.h>
#include <poll.h>
#include <stdbool.h>
#include <string.h>
#include <unistd.h>

#define WAKING_US 10000
#define ANNOUNCING_US 100000

typedef void *thread_function(void *data);

void *g_thread_try_new(const char *name, thread_function *run, void *data, void *error);
void *gst_message_new_streams_selected(void *source, void *collection);
int gst_element_post_message(void *element, void *message);

static thread_function *download;
static _Thread_local bool is_slow;
static _Thread_local void *announcement;

static void *
download_slowly(void *data)
{
	is_slow = true;
	return download(data);
}

void *
g_thread_try_new(const char *name, thread_function *run, void *data, void *error)
{
	__typeof__(g_thread_try_new) *original = dlsym(RTLD_NEXT, __func__);

	if (name && strcmp(name, "adaptive-download-task") == 0) {
		download = run;
		run = download_slowly;
	}
	return original(name, run, data, error);
}

int
poll(struct pollfd *fds, nfds_t count, int timeout_ms)
{
	__typeof__(poll) *original = dlsym(RTLD_NEXT, __func__);
	int result = original(fds, count, timeout_ms);

	if (is_slow && result > 0)
		usleep(WAKING_US);
	return result;
}

void *
gst_message_new_streams_selected(void *source, void *collection)
{
	__typeof__(gst_message_new_streams_selected) *original = dlsym(RTLD_NEXT, __func__);

	return announcement = original(source, collection);
}

int
gst_element_post_message(void *element, void *message)
{
	__typeof__(gst_element_post_message) *original = dlsym(RTLD_NEXT, __func__);
	bool announces = message == announcement;
	int result;

	announcement = NULL;
	result = original(element, message);
	if (announces)
		usleep(ANNOUNCING_US);
	return result;
}
