/* The calls that describe the screen. */
#include <stdlib.h>

#include "call.h"

struct scene {
	struct wbScene public;
	/* Owns the strings. */
	Webbrowser__SceneReply *reply;
	const struct wbWindow **pointers;
	struct wbWindow windows[];
};

struct health {
	struct wbHealth public;
	/* Owns the strings. */
	Webbrowser__HealthReply *reply;
	const struct wbProblem **pointers;
	struct wbProblem problems[];
};

static struct wbWindow
read_window(const Webbrowser__Window *window)
{
	return (struct wbWindow){
		.id = window->id,
		.kind = or_empty(window->kind),
		.url = or_empty(window->url),
		.title = or_empty(window->title),
		.x = window->x,
		.y = window->y,
		.width = window->width,
		.height = window->height,
		.opacity = window->opacity,
		.visible = window->visible,
		.focusable = window->focusable,
		.fullScreen = window->full_screen,
		.layer = window->layer,
		.workspace = window->workspace,
		.pid = window->pid,
		.appID = or_empty(window->app_id),
		.parentID = window->parent_id,
		.scale = window->scale,
		.pageZoom = window->page_zoom,
		.state = or_empty(window->state),
		.name = or_empty(window->name),
		.profile = or_empty(window->profile),
		.muted = window->muted,
		.audible = window->audible,
	};
}

static struct wbScene *
scene_create(Webbrowser__SceneReply *reply)
{
	size_t count = reply->n_windows;
	struct scene *scene = calloc(1, sizeof *scene + count * sizeof *scene->windows);

	if (!scene || !(scene->pointers = calloc(count + 1, sizeof *scene->pointers))) {
		free(scene);
		return NULL;
	}
	scene->reply = reply;
	for (size_t i = 0; i < count; i++) {
		scene->windows[i] = read_window(reply->windows[i]);
		scene->pointers[i] = &scene->windows[i];
	}
	scene->public = (struct wbScene){ .focus = reply->focus,
		                          .windowCount = count,
		                          .windows = scene->pointers,
		                          .workspace = reply->workspace };
	scene->public.language = or_empty(reply->language);
	scene->public.timeZone = or_empty(reply->time_zone);
	scene->public.textLanguage = or_empty(reply->text_language);
	scene->public.mode = or_empty(reply->display ? reply->display->mode : NULL);
	if (reply->screen) {
		scene->public.width = reply->screen->width;
		scene->public.height = reply->screen->height;
	}
	if (reply->display) {
		scene->public.pixelWidth = reply->display->width;
		scene->public.pixelHeight = reply->display->height;
		scene->public.rotation = reply->display->rotation;
		scene->public.zoom = reply->display->zoom;
		scene->public.connected = reply->display->connected;
		scene->public.screenOn = reply->display->on;
		scene->public.brightness = reply->display->brightness;
		scene->public.modeCount = reply->display->n_modes;
		scene->public.modes = (const char *const *)reply->display->modes;
	}
	if (reply->cursor) {
		scene->public.cursorX = reply->cursor->x;
		scene->public.cursorY = reply->cursor->y;
		scene->public.cursorEnabled = reply->cursor->enabled;
		scene->public.cursorVisible = reply->cursor->visible;
	}
	return &scene->public;
}

enum WBRETURNCODES
wbGetScene(struct wbScene **scene)
{
	Webbrowser__EmptyRequest request = WEBBROWSER__EMPTY_REQUEST__INIT;
	ProtobufCMessage *reply;
	code_t code;

	REQUIRE(scene);
	*scene = NULL;
	if ((code = call_for_reply("getScene", &request.base, &reply)))
		return code;
	if ((*scene = scene_create((Webbrowser__SceneReply *)reply)))
		return code;
	message_free(reply);
	return outcome_no_memory();
}

void
wbFreeScene(struct wbScene *public)
{
	struct scene *scene = (struct scene *)public;

	if (!scene)
		return;
	message_free(scene->reply);
	free(scene->pointers);
	free(scene);
}

static struct wbHealth *
health_create(Webbrowser__HealthReply *reply)
{
	size_t count = reply->n_problems;
	struct health *health = calloc(1, sizeof *health + count * sizeof *health->problems);

	if (!health || !(health->pointers = calloc(count + 1, sizeof *health->pointers))) {
		free(health);
		return NULL;
	}
	health->reply = reply;
	for (size_t i = 0; i < count; i++) {
		const Webbrowser__Problem *problem = reply->problems[i];

		health->problems[i] = (struct wbProblem){ .kind = or_empty(problem->kind),
			                                  .id = problem->id,
			                                  .message = or_empty(problem->message),
			                                  .since = problem->since };
		health->pointers[i] = &health->problems[i];
	}
	health->public = (struct wbHealth){ .healthy = reply->healthy,
		                            .problemCount = count,
		                            .problems = health->pointers };
	return &health->public;
}

enum WBRETURNCODES
wbGetHealth(struct wbHealth **health)
{
	Webbrowser__EmptyRequest request = WEBBROWSER__EMPTY_REQUEST__INIT;
	ProtobufCMessage *reply;
	code_t code;

	REQUIRE(health);
	*health = NULL;
	if ((code = call_for_reply("getHealth", &request.base, &reply)))
		return code;
	if ((*health = health_create((Webbrowser__HealthReply *)reply)))
		return code;
	message_free(reply);
	return outcome_no_memory();
}

void
wbFreeHealth(struct wbHealth *public)
{
	struct health *health = (struct health *)public;

	if (!health)
		return;
	message_free(health->reply);
	free(health->pointers);
	free(health);
}

/* protobuf-c has the file from malloc, so the caller can take it over. */
static void
take_file(ProtobufCBinaryData *file, unsigned char **data, size_t *size)
{
	*data = file->data;
	*size = file->len;
	file->data = NULL;
}

enum WBRETURNCODES
wbScreenshot(unsigned char **png, size_t *size)
{
	Webbrowser__EmptyRequest request = WEBBROWSER__EMPTY_REQUEST__INIT;
	ProtobufCMessage *reply;
	code_t code;

	REQUIRE(png);
	REQUIRE(size);
	*png = NULL;
	*size = 0;
	if ((code = call_for_reply("screenshot", &request.base, &reply)))
		return code;
	take_file(&((Webbrowser__ScreenshotReply *)reply)->png, png, size);
	message_free(reply);
	return code;
}

enum WBRETURNCODES
wbThumbnail(unsigned long width, unsigned char **jpeg, size_t *size)
{
	Webbrowser__ThumbnailRequest request = WEBBROWSER__THUMBNAIL_REQUEST__INIT;
	ProtobufCMessage *reply;
	code_t code;

	REQUIRE(jpeg);
	REQUIRE(size);
	*jpeg = NULL;
	*size = 0;
	request.has_width = true;
	request.width = to_wire(width);
	if ((code = call_for_reply("thumbnail", &request.base, &reply)))
		return code;
	take_file(&((Webbrowser__ThumbnailReply *)reply)->jpeg, jpeg, size);
	message_free(reply);
	return code;
}
