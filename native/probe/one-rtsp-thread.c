/*
 * The tests preload this library into gnome-network-displays. That program changes its GTK window
 * from the thread that answers PLAY, and sometimes crashes as a result. With this library, its main
 * loop answers RTSP itself.
 */
#include <dlfcn.h>

void *gst_rtsp_server_get_thread_pool(void *server);
void gst_rtsp_thread_pool_set_max_threads(void *pool, int count);

void *
gst_rtsp_server_get_thread_pool(void *server)
{
	void *(*original)(void *) = dlsym(RTLD_NEXT, __func__);
	void *pool = original(server);

	gst_rtsp_thread_pool_set_max_threads(pool, 0);
	return pool;
}
