/*
 * Mullion's C API. Build with `pkg-config --cflags --libs webbrowser-api`.
 *
 * There is no init call. Any thread may make any call, also from a callback. A call waits for
 * Mullion's answer, for RPCZ_TIMEOUT at most. Text is UTF-8, and coordinates are pixels from the
 * screen's top left corner. docs/c-library.md is the guide, and docs/api-calls.md has each call's
 * codes.
 */
#ifndef MULLION_WEB_BROWSER_API_H
#define MULLION_WEB_BROWSER_API_H

#include "apiDefines.h"

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* The added calls with plain arguments, such as wbReload. The build generates this header. */
#include "webBrowserCalls.h"

/* Widgets */

/* Opens a transparent widget on top of its layer, and gives it the focus. */
enum WBRETURNCODES newWidget(const char *url, unsigned long x, unsigned long y, unsigned long width,
                             unsigned long height, unsigned long *id);
enum WBRETURNCODES newWidgetFullScreen(const char *url, unsigned long *id);
enum WBRETURNCODES wbNewWidget(const char *url, unsigned long x, unsigned long y,
                               unsigned long width, unsigned long height,
                               const struct wbWidgetOptions *options, unsigned long *id);
enum WBRETURNCODES wbNewWidgetFullScreen(const char *url, const struct wbWidgetOptions *options,
                                         unsigned long *id);
enum WBRETURNCODES deleteWidget(unsigned long id);
enum WBRETURNCODES setPositionAbsolute(unsigned long id, unsigned long x, unsigned long y);
enum WBRETURNCODES setSizeAbsolute(unsigned long id, unsigned long width, unsigned long height);
enum WBRETURNCODES setVisibility(unsigned long id, bool visible);
/* 0 is clear, and lets clicks through. 255 is solid. */
enum WBRETURNCODES setOpacity(unsigned long id, unsigned char opacity);
enum WBRETURNCODES setFullScreen(unsigned long id);
/* Gives it the keys, and raises it within its layer. */
enum WBRETURNCODES setFocus(unsigned long id);
/* The bars lie inside the widget's rectangle. All three start hidden. */
enum WBRETURNCODES setLocationBarVisibility(unsigned long id, bool visible);
enum WBRETURNCODES setHistoryNavigationVisibility(unsigned long id, bool visible);
enum WBRETURNCODES setMenuVisibility(unsigned long id, bool visible);
/* The one type is "keyboard". It types into its parent, or with 0 into the focused widget. */
enum WBRETURNCODES newComponent(const char *componentType, unsigned long x, unsigned long y,
                                unsigned long parentID, unsigned long *id);

/* Pages */

/* Starts the load. WIDGET_EV_LOADED or WIDGET_EV_LOAD_FAILED tells how it ends. */
enum WBRETURNCODES setURL(unsigned long id, const char *url);
/* INF_NOT_FINALIZED while it loads, SUCCESS when done, and ERR_SYSTEM_ERROR if it failed. */
enum WBRETURNCODES isLoaded(unsigned long id);
/* Erases all that any page stored, or only the pages of one profile. */
enum WBRETURNCODES deleteUserData(void);
enum WBRETURNCODES wbDeleteProfileData(const char *profile);

/* The scene; docs/scene.md is the guide. */

/*
 * All the changes appear in one frame, or with a duration are animated together. If one is invalid,
 * none applies. The easing is CSS's, or NULL for "ease". animationID may be NULL.
 */
enum WBRETURNCODES wbApplyScene(const struct wbChange *changes, size_t count,
                                unsigned long durationMs, const char *easing,
                                unsigned long *animationID);
enum WBRETURNCODES wbSetWorkspace(unsigned long workspace);
enum WBRETURNCODES wbSlideToWorkspace(unsigned long workspace, unsigned long durationMs,
                                      const char *easing, unsigned long *animationID);

/* Give the result to wbFreeScene, which takes NULL too. */
enum WBRETURNCODES wbGetScene(struct wbScene **scene);
void wbFreeScene(struct wbScene *scene);
/* Give the result to wbFreeHealth, which takes NULL too. */
enum WBRETURNCODES wbGetHealth(struct wbHealth **health);
void wbFreeHealth(struct wbHealth *health);
/* A PNG file; free() it. */
enum WBRETURNCODES wbScreenshot(unsigned char **png, size_t *size);
/* A JPEG file, 16 to 1280 pixels wide; free() it. */
enum WBRETURNCODES wbThumbnail(unsigned long width, unsigned char **jpeg, size_t *size);

/* Input. An offset is signed: (unsigned long)-10 goes left or up. */

enum WBRETURNCODES setCursorAbsolute(unsigned long x, unsigned long y);
enum WBRETURNCODES setCursorRelative(unsigned long offsetX, unsigned long offsetY);
enum WBRETURNCODES clickCursorAbsolute(unsigned long x, unsigned long y);
enum WBRETURNCODES clickCursorRelative(unsigned long offsetX, unsigned long offsetY);
enum WBRETURNCODES setCursorState(bool enabled);
/* A Latin-1 character, \b, \t, \n, \r, Escape, Delete or a WB_KEY_*, to the focused widget. */
enum WBRETURNCODES sendKey(unsigned char key);
/* One character as a reader sees it. */
enum WBRETURNCODES sendUTF8Char(const char *utf8Char);
/* Any key by its DOM name, such as "F5". The modifiers are WB_MODIFIER_* bits. */
enum WBRETURNCODES wbSendKeyEvent(const char *key, enum wbKeyAction action, unsigned modifiers);
/* As wbSetVirtualKeyboard, but recenter stays as it is. */
enum WBRETURNCODES wbEnableVirtualKeyboard(bool enabled);

/* Video. A videoID comes in the details of VIDEO_EV_URI; docs/video.md is the guide. */

enum WBRETURNCODES wbSetVideoState(unsigned long videoID, const struct wbVideoState *state);

/* Events */

/*
 * Listens at a tcp:// or ipc:// endpoint, which Mullion then calls; port 0 takes a free one. The
 * callbacks run one at a time, on a thread of the subscription's. With "" there is no endpoint and
 * no thread, and they run in wbPollEvents. The subscription and its id outlive Mullion's restarts.
 */
enum WBRETURNCODES subscribeToEventService(unsigned long *subscriberID, const char *rpczUrlString);
/*
 * Ends it even if Mullion is unreachable. No callback starts afterwards. Unless called from a
 * callback, it waits for a running one, so do not hold a lock that the callback takes.
 */
enum WBRETURNCODES unsubscribeFromEventService(unsigned long subscriberID);
/* An event has one callback and a category one more. Registering again replaces it. */
enum WBRETURNCODES registerOnEvent(unsigned long subscriberID, enum EVENTCATEGORY category,
                                   long eventID, eventCallback callback);
enum WBRETURNCODES wbRegisterOnCategory(unsigned long subscriberID, enum EVENTCATEGORY category,
                                        eventsCallback callback);
/* For one event or WB_ALL_EVENTS, with the details and a pointer of yours. */
enum WBRETURNCODES wbRegisterOnEvent(unsigned long subscriberID, enum EVENTCATEGORY category,
                                     long eventID, wbEventCallback callback, void *user);
/* One event or WB_ALL_EVENTS. It waits for a running callback as unsubscribing does. */
enum WBRETURNCODES unregisterEvent(unsigned long subscriberID, enum EVENTCATEGORY category,
                                   long eventID);
/* Waits up to timeoutMs for events, and runs their callbacks on this thread. */
enum WBRETURNCODES wbPollEvents(unsigned long subscriberID, unsigned long timeoutMs);
/* Sends an event to all who registered for it. The details are a JSON object. */
enum WBRETURNCODES notifyEvent(enum EVENTCATEGORY category, long eventID, const char *data);
enum WBRETURNCODES wbNotifyEvent(enum EVENTCATEGORY category, long eventID, const char *data,
                                 const char *details);

/*
 * These read a field of an event's details, or of any JSON. A path has dots between names and
 * array indices, as in "items.0.title"; "" is the whole. If the field is absent, null or of another
 * type, they give NULL or false and store nothing. wbDetailString gives a field that is no string
 * as its JSON. free() its result.
 */
char *wbDetailString(const char *details, const char *path);
bool wbDetailLong(const char *details, const char *path, long *value);
bool wbDetailDouble(const char *details, const char *path, double *value);
bool wbDetailBool(const char *details, const char *path, bool *value);

/* Miracast. The events of EV_WIDI tell how a cast goes; register for them first. */

/* After ERR_SYSTEM_ERROR, wbLastError names what is missing. */
enum WBRETURNCODES startWidi(void);
enum WBRETURNCODES stopWidi(void);

/* Messages and names. None is NULL; an unknown number's name is "UNKNOWN". */

/* Why this thread's last call gave its code; "" after SUCCESS. It lasts until the next call. */
const char *wbLastError(void);
const char *wbCodeName(enum WBRETURNCODES code);
const char *wbCategoryName(enum EVENTCATEGORY category);
const char *wbEventName(enum EVENTCATEGORY category, long eventID);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
