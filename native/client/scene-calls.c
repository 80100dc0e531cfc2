/* The calls that change many windows at once. */
#include <stdlib.h>

#include "call.h"

#define SET_IF_CHANGED(request, field, value)                                                      \
	do {                                                                                       \
		if ((value) != WB_UNCHANGED)                                                       \
			SET(request, field, value);                                                \
	} while (0)

static Webbrowser__Change
to_message(const struct wbChange *change)
{
	Webbrowser__Change message = WEBBROWSER__CHANGE__INIT;

	SET(message, id, to_wire(change->id));
	SET_IF_CHANGED(message, x, change->x);
	SET_IF_CHANGED(message, y, change->y);
	SET_IF_CHANGED(message, width, change->width);
	SET_IF_CHANGED(message, height, change->height);
	SET_IF_CHANGED(message, scale, change->scale);
	SET_IF_CHANGED(message, opacity, change->opacity);
	SET_IF_CHANGED(message, visible, change->visible);
	SET_IF_CHANGED(message, layer, change->layer);
	SET_IF_CHANGED(message, workspace, change->workspace);
	SET_IF_CHANGED(message, above, change->above);
	SET_IF_CHANGED(message, below, change->below);
	SET_IF_CHANGED(message, full_screen, change->fullScreen);
	return message;
}

/* A program that was built with a later header has longer structs, so step by their size. */
static code_t
fill_request(Webbrowser__ApplySceneRequest *request, Webbrowser__Change *messages,
             const struct wbChange *change)
{
	for (size_t i = 0; i < request->n_changes; i++) {
		if (change->size < sizeof *change)
			return outcome(
			        WB_API_ERR_VALUE_OUTOFRANGE,
			        "changes[%zu] has no valid size; start it from WB_CHANGE_INIT.", i);
		messages[i] = to_message(change);
		request->changes[i] = &messages[i];
		change = (const struct wbChange *)((const char *)change + change->size);
	}
	return WB_API_SUCCESS;
}

static code_t
call_for_animation(const char *method, const ProtobufCMessage *request, unsigned long *animation_id)
{
	ProtobufCMessage *reply;
	code_t code = call_for_reply(method, request, &reply);

	if (code)
		return code;
	if (animation_id)
		*animation_id = ((Webbrowser__AnimationReply *)reply)->animation_id;
	message_free(reply);
	return code;
}

enum WBRETURNCODES
wbApplyScene(const struct wbChange *changes, size_t count, unsigned long durationMs,
             const char *easing, unsigned long *animationID)
{
	Webbrowser__ApplySceneRequest request = WEBBROWSER__APPLY_SCENE_REQUEST__INIT;
	Webbrowser__Change *messages;
	code_t code;

	if (count > 0)
		REQUIRE(changes);
	messages = calloc(count ? count : 1, sizeof *messages);
	request.changes = calloc(count ? count : 1, sizeof *request.changes);
	request.n_changes = count;
	SET(request, duration_ms, to_wire(durationMs));
	request.easing = (char *)easing;
	code = messages && request.changes ? fill_request(&request, messages, changes)
	                                   : outcome_no_memory();
	if (!code)
		code = call_for_animation("applyScene", &request.base, animationID);
	free(request.changes);
	free(messages);
	return code;
}

enum WBRETURNCODES
wbSlideToWorkspace(unsigned long workspace, unsigned long durationMs, const char *easing,
                   unsigned long *animationID)
{
	Webbrowser__SetWorkspaceRequest request = WEBBROWSER__SET_WORKSPACE_REQUEST__INIT;

	SET(request, workspace, to_wire(workspace));
	SET(request, duration_ms, to_wire(durationMs));
	request.easing = (char *)easing;
	return call_for_animation("setWorkspace", &request.base, animationID);
}

enum WBRETURNCODES
wbSetWorkspace(unsigned long workspace)
{
	return wbSlideToWorkspace(workspace, 0, NULL, NULL);
}
