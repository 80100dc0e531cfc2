#include "results.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "script.h"
#include "tool.h"

static char *output;

void
print_output(void)
{
	if (!output)
		return;
	flockfile(stdout);
	print_escaped(stdout, output);
	putchar('\n');
	funlockfile(stdout);
	free(take_output());
}

char *
take_output(void)
{
	char *text = output;

	output = NULL;
	return text;
}

void
add_output(const char *format, ...)
{
	va_list arguments;

	print_output();
	va_start(arguments, format);
	if (vasprintf(&output, format, arguments) < 0)
		output = NULL;
	va_end(arguments);
}

static void
print_window(const struct wbWindow *window)
{
	printf("id=%lu kind=%s at=%ld,%ld size=%lux%lu opacity=%d visible=%d focusable=%d "
	       "full_screen=%d layer=%ld state=%s workspace=%ld scale=%g page_zoom=%g pid=%ld url=",
	       window->id, window->kind, window->x, window->y, window->width, window->height,
	       window->opacity, window->visible, window->focusable, window->fullScreen,
	       window->layer, window->state, window->workspace, window->scale, window->pageZoom,
	       window->pid);
	print_escaped(stdout, window->url);
	if (strcmp(window->kind, "program") == 0) {
		printf(" parent_id=%lu app_id=", window->parentID);
		print_escaped(stdout, window->appID);
	}
	if (*window->name)
		printf(" name=%s", window->name);
	if (*window->profile && strcmp(window->profile, "default") != 0)
		printf(" profile=%s", window->profile);
	if (window->muted)
		fputs(" muted=1", stdout);
	if (window->audible)
		fputs(" audible=1", stdout);
	fputs(" title=", stdout);
	print_escaped(stdout, window->title);
	putchar('\n');
}

enum WBRETURNCODES
print_scene(void)
{
	struct wbScene *scene;
	enum WBRETURNCODES code = wbGetScene(&scene);

	if (code)
		return code;
	flockfile(stdout);
	printf("screen=%lux%lu cursor=%lu,%lu enabled=%d visible=%d focus=%lu workspace=%ld "
	       "pixels=%lux%lu rotation=%lu zoom=%g connected=%d\n",
	       scene->width, scene->height, scene->cursorX, scene->cursorY, scene->cursorEnabled,
	       scene->cursorVisible, scene->focus, scene->workspace, scene->pixelWidth,
	       scene->pixelHeight, scene->rotation, scene->zoom, scene->connected);
	for (size_t i = 0; i < scene->windowCount; i++)
		print_window(scene->windows[i]);
	funlockfile(stdout);
	wbFreeScene(scene);
	return code;
}

enum WBRETURNCODES
print_health(void)
{
	struct wbHealth *health;
	enum WBRETURNCODES code = wbGetHealth(&health);

	if (code)
		return code;
	flockfile(stdout);
	printf("healthy=%d\n", health->healthy);
	for (size_t i = 0; i < health->problemCount; i++) {
		const struct wbProblem *problem = health->problems[i];

		fputs("kind=", stdout);
		print_escaped(stdout, problem->kind);
		printf(" id=%lu since=%" PRId64 " message=", problem->id, problem->since);
		print_escaped(stdout, problem->message);
		putchar('\n');
	}
	funlockfile(stdout);
	wbFreeHealth(health);
	return code;
}

/* Frees the picture. */
static enum WBRETURNCODES
save_picture(const char *path, unsigned char *picture, size_t size)
{
	enum WBRETURNCODES code = WB_API_SUCCESS;
	FILE *file = strcmp(path, "-") == 0 ? stdout : fopen(path, "wb");

	if (!file || fwrite(picture, size, 1, file) != 1 || fflush(file) != 0) {
		print_error("cannot write %s: %s", path, strerror(errno));
		code = WB_API_ERR_SYSTEM_ERROR;
	}
	if (file && file != stdout)
		fclose(file);
	free(picture);
	return code;
}

enum WBRETURNCODES
save_screenshot(const char *path)
{
	unsigned char *png;
	size_t size;
	enum WBRETURNCODES code = wbScreenshot(&png, &size);

	return code ? code : save_picture(path, png, size);
}

enum WBRETURNCODES
save_thumbnail(const char *path, unsigned long width)
{
	unsigned char *jpeg;
	size_t size;
	enum WBRETURNCODES code = wbThumbnail(width, &jpeg, &size);

	return code ? code : save_picture(path, jpeg, size);
}
