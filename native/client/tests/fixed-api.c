/* What existing middleware is written against. A declaration that differs fails to compile. */
#include <string.h>
#include <webBrowserApi.h>

typedef unsigned long ul;
typedef const char *str;
typedef enum WBRETURNCODES code;
typedef void (*eventCallback)(str data);
typedef void (*eventsCallback)(long eventID, str data);

code newWidget(str url, ul x, ul y, ul width, ul height, ul *id);
code newWidgetFullScreen(str url, ul *id);
code newComponent(str componentType, ul x, ul y, ul parentID, ul *id);
code deleteWidget(ul id);
code setPositionAbsolute(ul id, ul x, ul y);
code setSizeAbsolute(ul id, ul width, ul height);
code setVisibility(ul id, bool visible);
code setOpacity(ul id, unsigned char opacity);
code setFullScreen(ul id);
code setFocus(ul id);
code setLocationBarVisibility(ul id, bool visible);
code setHistoryNavigationVisibility(ul id, bool visible);
code setMenuVisibility(ul id, bool visible);
code setURL(ul id, str url);
code isLoaded(ul id);
code deleteUserData(void);
code setCursorAbsolute(ul x, ul y);
code setCursorRelative(ul offsetX, ul offsetY);
code clickCursorAbsolute(ul x, ul y);
code clickCursorRelative(ul offsetX, ul offsetY);
code setCursorState(bool enabled);
code sendKey(unsigned char key);
code sendUTF8Char(str utf8Char);
code subscribeToEventService(ul *subscriberID, str rpczUrlString);
code unsubscribeFromEventService(ul subscriberID);
code registerOnEvent(ul subscriberID, enum EVENTCATEGORY category, long eventID,
                     eventCallback callback);
code unregisterEvent(ul subscriberID, enum EVENTCATEGORY category, long eventID);
code notifyEvent(enum EVENTCATEGORY category, long eventID, str data);
code startWidi(void);
code stopWidi(void);

_Static_assert(WB_API_INF_NOT_FINALIZED == 2 && WB_API_INF_IGNORED == 1 && WB_API_SUCCESS == 0 &&
                       WB_API_ERR_SYSTEM_ERROR == -1 && WB_API_ERR_LOW_ON_MEMORY == -2 &&
                       WB_API_ERR_NULL_POINTER == -3 && WB_API_ERR_VALUE_OUTOFRANGE == -10 &&
                       WB_API_ERR_INVALID_ID == -11 && WB_API_ERR_INVALID_OPACITY == -12 &&
                       WB_API_ERR_INVALID_COORDINATES == -13 && WB_API_ERR_INVALID_HEIGHT == -14 &&
                       WB_API_ERR_INVALID_WIDTH == -15 && WB_API_ERR_INVALID_URL == -16 &&
                       WB_API_ERR_INVALID_KEY == -17 && WB_API_ERR_INVALID_TYPE == -18 &&
                       WB_API_ERR_COULD_NOT_DELETE_USERDATA == -21,
               "codes");
_Static_assert(EV_VIDEO == 0 && EV_WIDI == 1 && VIDEO_EV_URI == 0 && WIDI_EV_READY == 2 &&
                       WIDI_EV_CONNECTING == 1 && WIDI_EV_CONNECTION == 0 &&
                       WIDI_EV_CONNECTION_FAIL == -1,
               "events");
_Static_assert(sizeof(enum VIDEOEVENTID) && sizeof(enum WIDIEVENTID), "types");

int
main(void)
{
	return strcmp(RPCZDECLAREDCHANNEL, "RPCZ_CHANNEL") ||
	       strcmp(RPCZDECLAREDTIMEOUT, "RPCZ_TIMEOUT") ||
	       strcmp(RPCZDEFAULTCHANNEL, "tcp://127.0.0.1:5555") ||
	       strcmp(RPCZDEFAULTBINDINGURL, "tcp://*:5555") || RPCZDEFAULTTIMEOUT != 60000;
}
