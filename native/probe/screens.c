/* Connects and disconnects the headless backend's screen, as a cable does on DRM. */
#include "probe.h"

#include <libweston/windowed-output-api.h>
#include <stdio.h>
#include <string.h>

#if WESTON_VERSION_MAJOR <= 13
#define GET_API(compositor) weston_windowed_output_get_api(compositor)
#else
#define GET_API(compositor)                                                                        \
	weston_windowed_output_get_api(compositor, WESTON_WINDOWED_OUTPUT_HEADLESS)
#endif

#if WESTON_VERSION_MAJOR == 10
#define HEAD_OWNER(compositor) (compositor)
#define CREATE_OUTPUT(compositor, head) weston_compositor_create_output_with_head(compositor, head)
#else
#define HEAD_OWNER(compositor) ((compositor)->primary_backend)
#define CREATE_OUTPUT(compositor, head)                                                            \
	weston_compositor_create_output(compositor, head, "headless")
#endif

static void
disconnect(struct probe *probe)
{
	struct weston_output *output = probe_get_output(probe);

	if (output)
		weston_output_destroy(output);
}

static bool
connect_screen(struct probe *probe, struct weston_size size)
{
	struct weston_compositor *compositor = probe->compositor;
	const struct weston_windowed_output_api *api = GET_API(compositor);
	struct weston_output *output;

	disconnect(probe);
	if (!weston_compositor_iterate_heads(compositor, NULL))
		api->create_head(HEAD_OWNER(compositor), "headless");
	output = CREATE_OUTPUT(compositor, weston_compositor_iterate_heads(compositor, NULL));
	if (!output)
		return false;
	weston_output_set_scale(output, 1);
	weston_output_set_transform(output, WL_OUTPUT_TRANSFORM_NORMAL);
	return api->output_set_size(output, size.width, size.height) == 0 &&
	       weston_output_enable(output) == 0;
}

bool
screens_run(struct probe *probe, const char *command)
{
	struct weston_size size;

	if (sscanf(command, "connect %d %d", &size.width, &size.height) == 2)
		return connect_screen(probe, size);
	if (strcmp(command, "disconnect") != 0)
		return false;
	disconnect(probe);
	return true;
}
