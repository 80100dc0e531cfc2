#include "commands.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "changes.h"
#include "results.h"
#include "seen-events.h"

#define NUMBER(index) (values[index].number)
#define TEXT(index) (values[index].text)
#define REAL(index) strtod(TEXT(index), NULL)
#define NUMBER_OR(index, fallback) (values[index].is_given ? NUMBER(index) : (fallback))
#define TEXT_OR(index, fallback) (values[index].is_given ? TEXT(index) : (fallback))

#define OPTIONS "?opacity ?visible:bool ?background:text ?layer ?focusable:bool ?workspace"
#define EVENT "category:category ?event_id:event"

/* clang-format off */
#define COMMANDS(X) \
	X(newWidget, "url:text x y width height " OPTIONS, \
	  give_id(wbNewWidget(TEXT(0), NUMBER(1), NUMBER(2), NUMBER(3), NUMBER(4), \
	                      options_from(values + 5), &new_id))) \
	X(newWidgetFullScreen, "url:text " OPTIONS, \
	  give_id(wbNewWidgetFullScreen(TEXT(0), options_from(values + 1), &new_id))) \
	X(newComponent, "component_type:text x y parent_id", \
	  give_id(newComponent(TEXT(0), NUMBER(1), NUMBER(2), NUMBER(3), &new_id))) \
	X(deleteWidget, "id", deleteWidget(NUMBER(0))) \
	X(setPositionAbsolute, "id x y", setPositionAbsolute(NUMBER(0), NUMBER(1), NUMBER(2))) \
	X(setSizeAbsolute, "id width height", setSizeAbsolute(NUMBER(0), NUMBER(1), NUMBER(2))) \
	X(setVisibility, "id visible:bool", setVisibility(NUMBER(0), NUMBER(1))) \
	X(setOpacity, "id opacity:byte", setOpacity(NUMBER(0), NUMBER(1))) \
	X(setFullScreen, "id", setFullScreen(NUMBER(0))) \
	X(setFocus, "id", setFocus(NUMBER(0))) \
	X(setLocationBarVisibility, "id visible:bool", \
	  setLocationBarVisibility(NUMBER(0), NUMBER(1))) \
	X(setHistoryNavigationVisibility, "id visible:bool", \
	  setHistoryNavigationVisibility(NUMBER(0), NUMBER(1))) \
	X(setMenuVisibility, "id visible:bool", setMenuVisibility(NUMBER(0), NUMBER(1))) \
	X(setURL, "id url:text", setURL(NUMBER(0), TEXT(1))) \
	X(isLoaded, "id", give_code(isLoaded(NUMBER(0)))) \
	X(reload, "id", wbReload(NUMBER(0))) \
	X(goBack, "id", wbGoBack(NUMBER(0))) \
	X(goForward, "id", wbGoForward(NUMBER(0))) \
	X(evaluate, "id script:text ?timeout_ms", give_evaluation(NUMBER(0), TEXT(1), NUMBER(2))) \
	X(postMessage, "id data:text", wbPostMessage(NUMBER(0), TEXT(1))) \
	X(deleteUserData, "", deleteUserData()) \
	X(applyScene, "changes:changes ?duration_ms ?easing:text", apply_scene(values)) \
	X(setWorkspace, "workspace ?duration_ms ?easing:text", \
	  give_animation(wbSlideToWorkspace(NUMBER(0), NUMBER(1), TEXT(2), &new_id))) \
	X(setScreenZoom, "factor:factor ?x ?y", \
	  wbSetScreenZoom(REAL(0), NUMBER_OR(1, WB_UNCHANGED), NUMBER_OR(2, WB_UNCHANGED))) \
	X(setScreenRotation, "degrees", wbSetScreenRotation(NUMBER(0))) \
	X(setPageZoom, "id factor:factor", wbSetPageZoom(NUMBER(0), REAL(1))) \
	X(getScene, "", print_scene()) \
	X(screenshot, "file:text", save_screenshot(TEXT(0))) \
	X(setCursorAbsolute, "x y", setCursorAbsolute(NUMBER(0), NUMBER(1))) \
	X(setCursorRelative, "offset_x offset_y", setCursorRelative(NUMBER(0), NUMBER(1))) \
	X(clickCursorAbsolute, "x y", clickCursorAbsolute(NUMBER(0), NUMBER(1))) \
	X(clickCursorRelative, "offset_x offset_y", clickCursorRelative(NUMBER(0), NUMBER(1))) \
	X(scrollCursor, "offset_x offset_y", wbScrollCursor(NUMBER(0), NUMBER(1))) \
	X(setCursorState, "enabled:bool", setCursorState(NUMBER(0))) \
	X(sendKey, "key:key", sendKey(NUMBER(0))) \
	X(sendUTF8Char, "utf8_char:text", sendUTF8Char(TEXT(0))) \
	X(sendKeyEvent, "key:text ?action:action ?modifiers:modifiers", \
	  wbSendKeyEvent(TEXT(0), NUMBER(1), NUMBER(2))) \
	X(setVirtualKeyboard, "enabled:bool ?recenter:bool", \
	  wbSetVirtualKeyboard(NUMBER(0), NUMBER_OR(1, true))) \
	X(interceptKeys, "?keys:text ?releases:bool", intercept_keys(TEXT_OR(0, ""), NUMBER(1))) \
	X(subscribeToEventService, "rpcz_url:text", \
	  give_id(subscribe_until_exit(&new_id, TEXT(0)))) \
	X(unsubscribeFromEventService, "subscriber_id", unsubscribeFromEventService(NUMBER(0))) \
	X(registerOnEvent, "subscriber_id " EVENT, \
	  wbRegisterOnEvent(NUMBER(0), NUMBER(1), NUMBER_OR(2, WB_ALL_EVENTS), see_event, NULL)) \
	X(unregisterEvent, "subscriber_id " EVENT, \
	  unregisterEvent(NUMBER(0), NUMBER(1), NUMBER_OR(2, WB_ALL_EVENTS))) \
	X(notifyEvent, "category:category event_id:event data:text ?details:text", \
	  wbNotifyEvent(NUMBER(0), NUMBER(1), TEXT(2), TEXT_OR(3, "{}"))) \
	X(pollEvents, "subscriber_id ?timeout_ms", wbPollEvents(NUMBER(0), NUMBER_OR(1, 30000))) \
	X(attachVideo, "video_id id", wbAttachVideo(NUMBER(0), NUMBER(1))) \
	X(setVideoState, "video_id ?duration:seconds ?current_time:seconds ?playing:bool " \
	  "?ended:bool ?error:text ?buffering:bool", set_video_state(values)) \
	X(startWidi, "", startWidi()) \
	X(stopWidi, "", stopWidi()) \
	X(disconnectWidi, "", wbDisconnectWidi())
/* clang-format on */

static unsigned long new_id;

static enum WBRETURNCODES
give_id(enum WBRETURNCODES code)
{
	if (code == WB_API_SUCCESS)
		give_number(new_id);
	return code;
}

/* A change that was at once has no id to give. */
static enum WBRETURNCODES
give_animation(enum WBRETURNCODES code)
{
	return new_id == 0 ? code : give_id(code);
}

static enum WBRETURNCODES
apply_scene(const struct value *values)
{
	static struct wbChange changes[MOST_CHANGES];
	long count = parse_changes(TEXT(0), changes);

	return give_animation(wbApplyScene(changes, count, NUMBER(1), TEXT(2), &new_id));
}

static const struct wbWidgetOptions *
options_from(const struct value *values)
{
	static struct wbWidgetOptions options;

	options = (struct wbWidgetOptions)WB_WIDGET_OPTIONS_INIT;
	options.opacity = NUMBER_OR(0, options.opacity);
	options.visible = NUMBER_OR(1, options.visible);
	options.background = TEXT(2);
	options.layer = NUMBER(3);
	options.focusable = NUMBER_OR(4, options.focusable);
	options.workspace = NUMBER_OR(5, options.workspace);
	return &options;
}

static enum WBRETURNCODES
set_video_state(const struct value *values)
{
	struct wbVideoState state = WB_VIDEO_STATE_INIT;

	state.duration = strtod(TEXT_OR(1, "-1"), NULL);
	state.currentTime = strtod(TEXT_OR(2, "-1"), NULL);
	state.playing = NUMBER_OR(3, -1);
	state.ended = NUMBER(4);
	state.error = TEXT(5);
	state.buffering = NUMBER_OR(6, -1);
	return wbSetVideoState(NUMBER(0), &state);
}

/* Takes the names with commas between. */
static enum WBRETURNCODES
intercept_keys(const char *list, bool releases)
{
	char *names = strdup(list), *rest;
	const char **keys = calloc(strlen(list) + 1, sizeof *keys);
	enum WBRETURNCODES code = WB_API_ERR_LOW_ON_MEMORY;
	size_t count = 0;

	if (names && keys) {
		while ((keys[count] = strtok_r(count ? NULL : names, ",", &rest)))
			count++;
		code = wbInterceptKeys(keys, count, releases);
	}
	free(keys);
	free(names);
	return code;
}

#define DEFINE_RUN(name, parameters, call)                                                         \
	static enum WBRETURNCODES run_##name(const struct value *values)                           \
	{                                                                                          \
		return call;                                                                       \
	}
#define LIST(name, parameters, call) { #name, parameters, run_##name },

COMMANDS(DEFINE_RUN)

static const struct command commands[] = { COMMANDS(LIST){ 0 } };

const struct command *
find_command(const char *name)
{
	if (strncmp(name, "wb", 2) == 0)
		name += 2;
	for (const struct command *command = commands; command->name; command++) {
		if (strcasecmp(command->name, name) == 0)
			return command;
	}
	return NULL;
}

void
print_command(const struct command *command)
{
	printf("  %s", command->name);
	print_parameters(command->parameters);
	putchar('\n');
}

void
print_commands(void)
{
	for (const struct command *command = commands; command->name; command++)
		print_command(command);
}
