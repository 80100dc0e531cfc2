#include <pthread.h>

#include "harness.h"

static void
ignore_data(const char *data)
{
}

TEST(null_gets_its_code_and_names_the_argument)
{
	struct wbWidgetOptions options = WB_WIDGET_OPTIONS_INIT;
	unsigned long id;
	unsigned char *png;
	char *json;

	GIVES(ERR_NULL_POINTER, newWidget(NULL, 0, 0, 1, 1, &id));
	MESSAGE_HAS("url");
	GIVES(ERR_NULL_POINTER, newWidget("about:blank", 0, 0, 1, 1, NULL));
	GIVES(ERR_NULL_POINTER, newWidgetFullScreen(NULL, &id));
	GIVES(ERR_NULL_POINTER, wbNewWidgetFullScreen("about:blank", &options, NULL));
	GIVES(ERR_NULL_POINTER, wbNewWidget("about:blank", 0, 0, 1, 1, NULL, &id));
	GIVES(ERR_NULL_POINTER, newComponent(NULL, 0, 0, 0, &id));
	GIVES(ERR_NULL_POINTER, setURL(1, NULL));
	GIVES(ERR_NULL_POINTER, sendUTF8Char(NULL));
	GIVES(ERR_NULL_POINTER, wbSendKeyEvent(NULL, WB_ACTION_PRESS, 0));
	GIVES(ERR_NULL_POINTER, wbEvaluate(1, NULL, 0, &json));
	GIVES(ERR_NULL_POINTER, wbEvaluate(1, "1", 0, NULL));
	GIVES(ERR_NULL_POINTER, wbPostMessage(1, NULL));
	GIVES(ERR_NULL_POINTER, wbGetScene(NULL));
	GIVES(ERR_NULL_POINTER, wbScreenshot(&png, NULL));
	GIVES(ERR_NULL_POINTER, wbThumbnail(320, &png, NULL));
	GIVES(ERR_NULL_POINTER, subscribeToEventService(NULL, ANY_PORT));
	GIVES(ERR_NULL_POINTER, subscribeToEventService(&id, NULL));
	GIVES(ERR_NULL_POINTER, registerOnEvent(1, EV_VIDEO, VIDEO_EV_URI, NULL));
	GIVES(ERR_NULL_POINTER, wbRegisterOnCategory(1, EV_VIDEO, NULL));
	GIVES(ERR_NULL_POINTER, wbRegisterOnEvent(1, EV_VIDEO, VIDEO_EV_URI, NULL, &id));
	GIVES(ERR_NULL_POINTER, notifyEvent(EV_VIDEO, VIDEO_EV_URI, NULL));
	GIVES(ERR_NULL_POINTER, wbNotifyEvent(EV_VIDEO, VIDEO_EV_URI, "", NULL));
	GIVES(ERR_INVALID_ID, registerOnEvent(1, EV_VIDEO, VIDEO_EV_URI, ignore_data));
	wbFreeScene(NULL);
	GIVES(ERR_NULL_POINTER, wbGetHealth(NULL));
	wbFreeHealth(NULL);
}

TEST(a_failed_page_is_a_problem_until_it_is_closed)
{
	struct wbHealth *health;
	struct wbScene *scene;
	unsigned long id;

	OK(newWidgetFullScreen("file:///no/such/page.html", &id));
	UNTIL(isLoaded(id) == WB_API_ERR_SYSTEM_ERROR);
	OK(wbGetScene(&scene));
	SAME(scene->windows[0]->state, "failed");
	wbFreeScene(scene);

	OK(wbGetHealth(&health));
	CHECK(!health->healthy && health->problemCount == 1);
	SAME(health->problems[0]->kind, "page_failed");
	CHECK(strstr(health->problems[0]->message, "ERR_FILE_NOT_FOUND"));
	CHECK(health->problems[0]->id == id && health->problems[0]->since > INT64_C(1) << 40);
	wbFreeHealth(health);

	OK(deleteWidget(id));
	OK(wbGetHealth(&health));
	CHECK(health->healthy && health->problemCount == 0);
	wbFreeHealth(health);
}

TEST(wild_numbers_never_wrap_and_offsets_are_signed)
{
	struct wbWidgetOptions unset = { 0 };
	struct wbScene *scene;
	unsigned long id;

	OK(newWidget("about:blank", 10, 20, 30, 40, &id));
	SAME(wbLastError(), "");
	GIVES(ERR_INVALID_COORDINATES, setPositionAbsolute(id, ULONG_MAX, 0));
	MESSAGE_HAS("x must be from 0 to 799");
	GIVES(ERR_INVALID_COORDINATES, setCursorAbsolute(0, (unsigned long)LONG_MAX + 6));
	GIVES(ERR_INVALID_WIDTH, setSizeAbsolute(id, (unsigned long)-1, 1));
	GIVES(ERR_INVALID_ID, deleteWidget((unsigned long)LONG_MAX + 2));
	GIVES(ERR_INVALID_ID, notifyEvent((enum EVENTCATEGORY)99, 0, ""));
	GIVES(ERR_INVALID_ID, notifyEvent(EV_WIDI, LONG_MIN, ""));
	OK(notifyEvent(EV_WIDI, WIDI_EV_CONNECTION_FAIL, ""));
	GIVES(ERR_VALUE_OUTOFRANGE, wbNewWidgetFullScreen("about:blank", &unset, &id));
	GIVES(ERR_VALUE_OUTOFRANGE, wbSendKeyEvent("a", (enum wbKeyAction)3, 0));
	GIVES(ERR_INVALID_KEY, wbSendKeyEvent("a", WB_ACTION_PRESS, 16));
	GIVES(ERR_VALUE_OUTOFRANGE, sendUTF8Char("\xff"));

	OK(setCursorAbsolute(100, 100));
	OK(setCursorRelative((unsigned long)-10, 5));
	OK(clickCursorRelative(1, (unsigned long)-20));
	OK(wbGetScene(&scene));
	CHECK(scene->cursorX == 91 && scene->cursorY == 85);
	CHECK(scene->screenOn && scene->brightness == 100 && scene->modeCount == 1);
	SAME(scene->mode, scene->modes[0]);
	CHECK(scene->windowCount == 1 && scene->windows[0]->x == 10);
	wbFreeScene(scene);
}

TEST(codes_and_events_have_names)
{
	SAME(wbCodeName(WB_API_ERR_INVALID_URL), "ERR_INVALID_URL");
	SAME(wbCategoryName(EV_WIDGET), "EV_WIDGET");
	SAME(wbEventName(EV_WIDI, WIDI_EV_CONNECTION_FAIL), "WIDI_EV_CONNECTION_FAIL");
	SAME(wbCodeName((enum WBRETURNCODES)(-4)), "UNKNOWN");
	SAME(wbEventName(EV_VIDEO, LONG_MAX), "UNKNOWN");
}

TEST(a_late_reply_is_not_the_next_calls)
{
	unsigned long id;
	char *json;

	OK(newWidgetFullScreen("about:blank", &id));
	UNTIL(isLoaded(id) == WB_API_SUCCESS);
	setenv("RPCZ_TIMEOUT", "300", true);
	GIVES(ERR_SYSTEM_ERROR,
	      wbEvaluate(id, "new Promise((done) => (window.answer = done))", 60000, &json));
	MESSAGE_HAS("within 300 ms");
	unsetenv("RPCZ_TIMEOUT");
	/* The first script may start late. This lets its reply go, and is answered after it. */
	OK(wbEvaluate(id,
	              "new Promise((done) => setInterval(() => {"
	              "  if (window.answer) answer('late'), setTimeout(done, 50, 'own');"
	              "}))",
	              60000, &json));
	SAME(json, "\"own\"");
	free(json);
}

TEST(a_call_that_timed_out_unsent_is_not_sent_later)
{
	struct wbScene *scene;
	unsigned long id;

	OK(setCursorState(true));
	ask_runner("stop");
	setenv("RPCZ_TIMEOUT", "100", true);
	GIVES(ERR_SYSTEM_ERROR, newWidgetFullScreen("about:blank", &id));
	setenv("RPCZ_TIMEOUT", "soon", true);
	GIVES(ERR_SYSTEM_ERROR, setCursorState(true));
	MESSAGE_HAS("RPCZ_TIMEOUT must be");
	unsetenv("RPCZ_TIMEOUT");

	ask_runner("start");
	OK(newWidgetFullScreen("about:blank", &id));
	OK(wbGetScene(&scene));
	CHECK(id == 1 && scene->windowCount == 1);
	wbFreeScene(scene);
}

static void *
poll_until_lost(void *subscriber)
{
	while (wbPollEvents(*(unsigned long *)subscriber, 600000) >= 0)
		continue;
	MESSAGE_HAS("was lost");
	return NULL;
}

TEST(a_call_waits_for_mullion_to_start_but_not_for_one_that_died)
{
	unsigned long subscriber;
	pthread_t poller;

	ask_runner("stop");
	ask_runner("start meanwhile");
	OK(subscribeToEventService(&subscriber, ""));

	CHECK(pthread_create(&poller, NULL, poll_until_lost, &subscriber) == 0);
	UNTIL(wbPollEvents(subscriber, 0) == WB_API_INF_IGNORED);
	OK(deleteUserData());
	ask_runner("kill");
	pthread_join(poller, NULL);
}

TEST(structs_of_an_earlier_or_a_later_header_are_read_by_their_size)
{
	struct wbVideoState state = WB_VIDEO_STATE_INIT;
	struct wbWidgetOptions options = WB_WIDGET_OPTIONS_INIT;
	struct {
		struct wbChange known;
		long later[4];
	} changes[2] = { { WB_CHANGE_INIT(0), { 0 } }, { WB_CHANGE_INIT(0), { 0 } } };
	struct wbScene *scene;
	unsigned long animation = 0;

	options.workspace = 5;
	GIVES(SUCCESS, wbNewWidgetFullScreen("about:blank", &options, &changes[0].known.id));
	options.size = offsetof(struct wbWidgetOptions, workspace);
	GIVES(SUCCESS, wbNewWidgetFullScreen("about:blank", &options, &changes[1].known.id));

	changes[0].known.size = changes[1].known.size = sizeof *changes;
	changes[0].known.x = -20;
	changes[1].known.scale = 0.5;
	GIVES(SUCCESS, wbApplyScene(&changes[0].known, 2, 10, NULL, &animation));
	GIVES(SUCCESS, wbGetScene(&scene));
	CHECK(animation != 0);
	CHECK(scene->windows[0]->workspace == 5 && scene->windows[0]->x == -20);
	CHECK(scene->windows[1]->workspace == 1 && scene->windows[1]->scale == 0.5);
	CHECK(scene->windows[0]->scale == 1 && scene->windows[1]->fullScreen);
	wbFreeScene(scene);

	/* Of a first release's struct, nothing past its size is read. */
	state.size = offsetof(struct wbVideoState, width);
	state.errorCode = 99;
	GIVES(ERR_INVALID_ID, wbSetVideoState(1, &state));
	state.size = sizeof state;
	GIVES(ERR_VALUE_OUTOFRANGE, wbSetVideoState(1, &state));

	changes[1].known.size = 0;
	GIVES(ERR_VALUE_OUTOFRANGE, wbApplyScene(&changes[0].known, 2, 0, NULL, NULL));
	MESSAGE_HAS("changes[1]");
	GIVES(ERR_NULL_POINTER, wbApplyScene(NULL, 1, 0, NULL, NULL));
	GIVES(SUCCESS, wbApplyScene(NULL, 0, 0, NULL, NULL));
	GIVES(SUCCESS, wbSetWorkspace(5));
}
