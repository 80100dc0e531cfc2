/* The commands of the hand-written calls. The others, and the table of all, are generated. */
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

#define OPTIONS                                                                                    \
	"?opacity ?visible:bool ?background:text ?layer ?focusable:bool ?workspace ?tv_app:bool "  \
	"?name:text ?profile:text"
#define EVENT "category:category ?event_id:event"

/* Starts the definition of a command's function. arguments.h describes the parameters. */
#define COMMAND(name, parameters)                                                                  \
	static enum WBRETURNCODES run_##name(const struct value *values);                          \
	static const struct command name##_command = { #name, parameters, run_##name };            \
	static enum WBRETURNCODES run_##name(const struct value *values)

static unsigned long new_id;

static enum WBRETURNCODES
output_id(enum WBRETURNCODES code)
{
	if (code >= WB_API_SUCCESS)
		add_output("%lu", new_id);
	return code;
}

/* A change that was at once has no id to give. */
static enum WBRETURNCODES
output_animation(enum WBRETURNCODES code)
{
	return new_id == 0 ? code : output_id(code);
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
	options.tvApp = NUMBER(6);
	options.name = TEXT(7);
	options.profile = TEXT(8);
	return &options;
}

COMMAND(newWidget, "url:text x y width height " OPTIONS)
{
	return output_id(wbNewWidget(TEXT(0), NUMBER(1), NUMBER(2), NUMBER(3), NUMBER(4),
	                             options_from(values + 5), &new_id));
}

COMMAND(newWidgetFullScreen, "url:text " OPTIONS)
{
	return output_id(wbNewWidgetFullScreen(TEXT(0), options_from(values + 1), &new_id));
}

COMMAND(applyScene, "changes:changes ?duration_ms ?easing:text")
{
	static struct wbChange changes[MAX_CHANGES];
	long count = parse_changes(TEXT(0), changes);

	return output_animation(wbApplyScene(changes, count, NUMBER(1), TEXT(2), &new_id));
}

COMMAND(setWorkspace, "workspace ?duration_ms ?easing:text")
{
	return output_animation(wbSlideToWorkspace(NUMBER(0), NUMBER(1), TEXT(2), &new_id));
}

COMMAND(deleteUserData, "?profile:text")
{
	return values[0].is_given ? wbDeleteProfileData(TEXT(0)) : deleteUserData();
}

COMMAND(getScene, "")
{
	return print_scene();
}

COMMAND(getHealth, "")
{
	return print_health();
}

COMMAND(screenshot, "file:text")
{
	return save_screenshot(TEXT(0));
}

COMMAND(thumbnail, "file:text width")
{
	return save_thumbnail(TEXT(0), NUMBER(1));
}

COMMAND(sendKeyEvent, "key:text ?action:action ?modifiers:modifiers")
{
	return wbSendKeyEvent(TEXT(0), NUMBER(1), NUMBER(2));
}

COMMAND(setVideoState, "video_id ?duration:seconds ?current_time:seconds ?playing:bool "
                       "?ended:bool ?error:text ?buffering:bool ?width ?height "
                       "?buffered_end:seconds ?seekable_start:seconds ?seekable_end:seconds "
                       "?seek_id ?looped:bool ?released:bool ?error_code")
{
	struct wbVideoState state = WB_VIDEO_STATE_INIT;

	state.duration = strtod(TEXT_OR(1, "-1"), NULL);
	state.currentTime = strtod(TEXT_OR(2, "-1"), NULL);
	state.playing = NUMBER_OR(3, -1);
	state.ended = NUMBER(4);
	state.error = TEXT(5);
	state.buffering = NUMBER_OR(6, -1);
	state.width = NUMBER_OR(7, -1);
	state.height = NUMBER_OR(8, -1);
	state.bufferedEnd = strtod(TEXT_OR(9, "-1"), NULL);
	state.seekableStart = strtod(TEXT_OR(10, "-1"), NULL);
	state.seekableEnd = strtod(TEXT_OR(11, "-1"), NULL);
	state.seekID = NUMBER_OR(12, -1);
	state.looped = NUMBER(13);
	state.released = NUMBER(14);
	state.errorCode = NUMBER_OR(15, -1);
	return wbSetVideoState(NUMBER(0), &state);
}

COMMAND(subscribeToEventService, "rpcz_url:text")
{
	return output_id(subscribe_until_exit(&new_id, TEXT(0)));
}

COMMAND(unsubscribeFromEventService, "subscriber_id")
{
	return unsubscribeFromEventService(NUMBER(0));
}

COMMAND(registerOnEvent, "subscriber_id " EVENT)
{
	return wbRegisterOnEvent(NUMBER(0), NUMBER(1), NUMBER_OR(2, WB_ALL_EVENTS), record_event,
	                         NULL);
}

COMMAND(unregisterEvent, "subscriber_id " EVENT)
{
	return unregisterEvent(NUMBER(0), NUMBER(1), NUMBER_OR(2, WB_ALL_EVENTS));
}

COMMAND(notifyEvent, "category:category event_id:event data:text ?details:text")
{
	return wbNotifyEvent(NUMBER(0), NUMBER(1), TEXT(2), TEXT_OR(3, "{}"));
}

COMMAND(pollEvents, "subscriber_id ?timeout_ms")
{
	return wbPollEvents(NUMBER(0), NUMBER_OR(1, 30000));
}

#include "generated-commands.inc"

const struct command *
find_command(const char *name)
{
	if (strncmp(name, "wb", 2) == 0)
		name += 2;
	for (size_t i = 0; commands[i]; i++) {
		if (strcasecmp(commands[i]->name, name) == 0)
			return commands[i];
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
	for (size_t i = 0; commands[i]; i++)
		print_command(commands[i]);
}
