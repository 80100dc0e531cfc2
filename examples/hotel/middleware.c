/*
 * A hotel room's middleware: it opens the apps that the portal asks for, brings the portal back
 * with the home key, and checks the guest out. It keeps no state but asks for the scene, so it can
 * be restarted at any time.
 *   cc middleware.c -o middleware $(pkg-config --cflags --libs webbrowser-api)
 *   ./middleware "$PWD/pages/home.html"
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <webBrowserApi.h>

/* The names of hotel.toml, and that of the middleware's own widget. */
#define PORTAL "portal"
#define GUEST "guest"
#define HOME_BUTTON "home-button"

static const char *home_button_page;

/* Logs a failure. The room must go on working, so none is fatal. */
static bool
ok(enum WBRETURNCODES code)
{
	if (code < 0)
		fprintf(stderr, "middleware: %s: %s\n", wbCodeName(code), wbLastError());
	return code >= 0;
}

static bool
equal(const char *text, const char *wanted)
{
	return text && strcmp(text, wanted) == 0;
}

/* The id of the widget with this name, or of one in this profile, or 0. */
static unsigned long
find_widget(const char *name, const char *profile)
{
	struct wbScene *scene;
	unsigned long id = 0;

	if (!ok(wbGetScene(&scene)))
		return 0;
	for (size_t i = 0; i < scene->windowCount; i++) {
		const struct wbWindow *window = scene->windows[i];

		if (equal(name, window->name) || equal(profile, window->profile))
			id = window->id;
	}
	wbFreeScene(scene);
	return id;
}

/* The button lies over the guest's apps, for a touch screen or a mouse. */
static void
update_home_button(void)
{
	struct wbWidgetOptions options = WB_WIDGET_OPTIONS_INIT;
	unsigned long id;

	/* With a name, the call gives the widget that is open already, and makes no second one. */
	options.name = HOME_BUTTON;
	options.layer = 1;
	options.focusable = false;
	options.visible = false;
	if (ok(wbNewWidget(home_button_page, 1046, 644, 170, 44, &options, &id)))
		ok(setVisibility(id, find_widget(NULL, GUEST) != 0));
}

/* Closing an app, unlike hiding it, ends its sound. Its sign-in stays in the profile. */
static void
go_home(void)
{
	unsigned long id;

	while ((id = find_widget(NULL, GUEST)) && ok(deleteWidget(id)))
		;
	ok(wbLaunchApp(PORTAL, NULL, &id));
}

static void
tell_portal(const char *message)
{
	ok(wbPostMessage(find_widget(PORTAL, NULL), message));
}

/* A message is JSON, as in {"action": "launch", "app": "films"}. */
static void
handle_message(const struct wbEvent *event, void *user)
{
	char *message = wbDetailString(event->details, "message");
	char *action = message ? wbDetailString(message, "action") : NULL;
	char *app = message ? wbDetailString(message, "app") : NULL;
	/* Every local page has the bridge, so the sender decides what a message may do. */
	bool from_portal = strtoul(event->data, NULL, 10) == find_widget(PORTAL, NULL);
	unsigned long id;

	(void)user;
	if (equal(action, "home")) {
		go_home();
	} else if (from_portal && equal(action, "launch")) {
		if (!ok(wbLaunchApp(app, NULL, &id)))
			tell_portal("failed");
	} else if (from_portal && equal(action, "check-out")) {
		if (!ok(wbResetProfile(GUEST)))
			tell_portal("failed");
	}
	free(app);
	free(action);
	free(message);
}

/* A check-out ends here, whether the portal asked for it or the front desk called resetProfile. */
static void
handle_reset(const struct wbEvent *event, void *user)
{
	char *cause = wbDetailString(event->details, "cause");

	(void)user;
	if (equal(event->data, GUEST) && equal(cause, "call")) {
		go_home();
		tell_portal("checked-out");
	}
	free(cause);
}

static void
handle_home_key(const char *key)
{
	(void)key;
	go_home();
}

static void
handle_added_or_closed(const char *id)
{
	(void)id;
	update_home_button();
}

/* Runs at the middleware's start, and again when Mullion has restarted. */
static void
set_up(const char *restored)
{
	const char *keys[] = { "BrowserHome" };

	(void)restored;
	ok(wbInterceptKeys(keys, 1, false));
	update_home_button();
}

int
main(int argc, char **argv)
{
	unsigned long events;

	if (argc != 2) {
		fprintf(stderr, "Usage: %s /PATH/OF/home.html\n", argv[0]);
		return 2;
	}
	home_button_page = argv[1];

	/* With no endpoint, the callbacks run on this thread, inside wbPollEvents. */
	if (!ok(subscribeToEventService(&events, "")) ||
	    !ok(wbRegisterOnEvent(events, EV_WIDGET, WIDGET_EV_MESSAGE, handle_message, NULL)) ||
	    !ok(wbRegisterOnEvent(events, EV_SYSTEM, SYSTEM_EV_PROFILE_RESET, handle_reset,
	                          NULL)) ||
	    !ok(registerOnEvent(events, EV_INPUT, INPUT_EV_KEY, handle_home_key)) ||
	    !ok(registerOnEvent(events, EV_WIDGET, WIDGET_EV_ADDED, handle_added_or_closed)) ||
	    !ok(registerOnEvent(events, EV_WIDGET, WIDGET_EV_CLOSED, handle_added_or_closed)) ||
	    !ok(registerOnEvent(events, EV_SYSTEM, SYSTEM_EV_STARTED, set_up)))
		return 1;
	set_up("");
	puts("The hotel's middleware is running.");
	fflush(stdout);

	/* A poll fails while Mullion restarts, and the library then subscribes again. */
	for (;;) {
		if (wbPollEvents(events, 30000) < 0)
			sleep(1);
	}
}
