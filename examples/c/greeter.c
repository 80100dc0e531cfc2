/*
 * Opens a form, waits until it has loaded, types a name and clicks the button.
 *   cc greeter.c -o greeter $(pkg-config --cflags --libs webbrowser-api)
 */
#include <semaphore.h>
#include <stdio.h>
#include <stdlib.h>
#include <webBrowserApi.h>

#define FORM                                                                                       \
	"data:text/html,<body style='margin:0;background:white'><input id=who "                    \
	"style='width:300px;height:50px'><br><button style='width:300px;height:50px' "             \
	"onclick='document.title=`Hello, ${who.value}`'>Greet</button>"

static sem_t loaded, greeted;

static void
check(enum WBRETURNCODES code)
{
	if (code < 0) {
		fprintf(stderr, "%s: %s\n", wbCodeName(code), wbLastError());
		exit(1);
	}
}

/* Runs on the library's thread. With several widgets, event->data tells which one it is. */
static void
handle_widget_event(const struct wbEvent *event, void *user)
{
	(void)user;
	if (event->eventID == WIDGET_EV_LOADED) {
		sem_post(&loaded);
	} else if (event->eventID == WIDGET_EV_TITLE_CHANGED) {
		char *title = wbDetailString(event->details, "title");

		puts(title ? title : "");
		free(title);
		sem_post(&greeted);
	}
}

int
main(void)
{
	unsigned long subscriber, widget;

	sem_init(&loaded, 0, 0);
	sem_init(&greeted, 0, 0);
	check(subscribeToEventService(&subscriber, "tcp://127.0.0.1:0"));
	check(wbRegisterOnEvent(subscriber, EV_WIDGET, WB_ALL_EVENTS, handle_widget_event, NULL));
	/* No viewer types here, and the keyboard would move the widget from under the next click.
	 */
	check(wbSetVirtualKeyboard(false, false));
	check(newWidget(FORM, 100, 100, 400, 200, &widget));
	sem_wait(&loaded);

	check(clickCursorAbsolute(150, 125));
	for (const char *letter = "Zo"; *letter; letter++)
		check(sendKey(*letter));
	check(sendUTF8Char("ë"));
	check(clickCursorRelative(0, 55));
	sem_wait(&greeted);

	check(unsubscribeFromEventService(subscriber));
	return 0;
}
