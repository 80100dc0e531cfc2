/* The numbers and types of Mullion's API. Include webBrowserApi.h, which includes this. */
#ifndef MULLION_API_DEFINES_H
#define MULLION_API_DEFINES_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The environment variables that name the endpoint and the timeout (ms), and their defaults. */
#define RPCZDECLAREDCHANNEL "RPCZ_CHANNEL"
#define RPCZDECLAREDTIMEOUT "RPCZ_TIMEOUT"
#define RPCZDEFAULTCHANNEL "tcp://127.0.0.1:5555"
#define RPCZDEFAULTTIMEOUT 60000
/* For a Mullion with keys, the variables that give its public key and this program's .key file. */
#define RPCZDECLAREDSERVERKEY "RPCZ_SERVER_KEY"
#define RPCZDECLAREDSECRETKEYFILE "RPCZ_SECRET_KEY_FILE"
/* Every address of the box. Mullion binds it only when told to, and needs rpc.allow or keys. */
#define RPCZDEFAULTBINDINGURL "tcp://*:5555"

/* A negative code is a failure. For any code but 0, wbLastError() tells more. */
enum WBRETURNCODES {
	WB_API_INF_NOT_FINALIZED = 2,
	WB_API_INF_IGNORED = 1,
	WB_API_SUCCESS = 0,
	WB_API_ERR_SYSTEM_ERROR = -1,
	WB_API_ERR_LOW_ON_MEMORY = -2,
	WB_API_ERR_NULL_POINTER = -3,
	WB_API_ERR_VALUE_OUTOFRANGE = -10,
	WB_API_ERR_INVALID_ID = -11,
	WB_API_ERR_INVALID_OPACITY = -12,
	WB_API_ERR_INVALID_COORDINATES = -13,
	WB_API_ERR_INVALID_HEIGHT = -14,
	WB_API_ERR_INVALID_WIDTH = -15,
	WB_API_ERR_INVALID_URL = -16,
	WB_API_ERR_INVALID_KEY = -17,
	WB_API_ERR_INVALID_TYPE = -18,
	WB_API_ERR_COULD_NOT_DELETE_USERDATA = -21
};

/* docs/events.md says when each event comes, and what its data and details hold. */
enum EVENTCATEGORY {
	EV_VIDEO = 0,
	EV_WIDI = 1,
	EV_WIDGET = 2,
	EV_INPUT = 3,
	EV_SYSTEM = 4
};

enum VIDEOEVENTID {
	VIDEO_EV_URI = 0,
	VIDEO_EV_CONTROL = 1
};

enum WIDIEVENTID {
	WIDI_EV_DISCONNECTED = 3,
	WIDI_EV_READY = 2,
	WIDI_EV_CONNECTING = 1,
	WIDI_EV_CONNECTION = 0,
	WIDI_EV_CONNECTION_FAIL = -1
};

/* The data of each is the window's id. */
enum WIDGETEVENTID {
	WIDGET_EV_LOADED = 0,
	WIDGET_EV_LOAD_FAILED = 1,
	WIDGET_EV_URL_CHANGED = 2,
	WIDGET_EV_TITLE_CHANGED = 3,
	WIDGET_EV_ADDED = 4,
	WIDGET_EV_CLOSED = 5,
	WIDGET_EV_CRASHED = 6,
	WIDGET_EV_UNRESPONSIVE = 7,
	WIDGET_EV_RECOVERED = 8,
	WIDGET_EV_BLOCKED = 9,
	WIDGET_EV_MESSAGE = 10,
	WIDGET_EV_ANIMATION_DONE = 11,
	WIDGET_EV_HIBERNATED = 12
};

enum INPUTEVENTID {
	INPUT_EV_KEY = 0,
	INPUT_EV_KEYBOARD_SHOWN = 1,
	INPUT_EV_KEYBOARD_HIDDEN = 2,
	INPUT_EV_IDLE = 3,
	INPUT_EV_ACTIVE = 4
};

enum SYSTEMEVENTID {
	SYSTEM_EV_STARTED = 0,
	SYSTEM_EV_SCREEN_CHANGED = 1,
	SYSTEM_EV_LOW_MEMORY = 2,
	SYSTEM_EV_EVENTS_DROPPED = 3,
	SYSTEM_EV_HEALTH_CHANGED = 4,
	SYSTEM_EV_PROFILE_RESET = 5,
	SYSTEM_EV_PLAYLIST_CHANGED = 6,
	SYSTEM_EV_AUDIO_CHANGED = 7,
	SYSTEM_EV_WIDGET_AUDIO_CHANGED = 8,
	SYSTEM_EV_SCREEN_POWER_CHANGED = 9,
	SYSTEM_EV_BRIGHTNESS_CHANGED = 10,
	SYSTEM_EV_TV_CHANGED = 11,
	SYSTEM_EV_LANGUAGE_CHANGED = 12,
	SYSTEM_EV_TIME_ZONE_CHANGED = 13,
	SYSTEM_EV_TOUCH_CALIBRATED = 14
};

/* As an eventID: the whole category. */
#define WB_ALL_EVENTS LONG_MIN

struct wbEvent {
	unsigned long subscriberID;
	enum EVENTCATEGORY category;
	long eventID;
	const char *data;
	/* A JSON object, which the wbDetail functions read. */
	const char *details;
};

/* What a callback is given is never NULL, and lasts until it returns. */
typedef void (*eventCallback)(const char *data);
typedef void (*eventsCallback)(long eventID, const char *data);
typedef void (*wbEventCallback)(const struct wbEvent *event, void *user);

/* A remote control's keys, for sendKey. */
enum wbKey {
	WB_KEY_UP = 0x80,
	WB_KEY_DOWN = 0x81,
	WB_KEY_LEFT = 0x82,
	WB_KEY_RIGHT = 0x83,
	WB_KEY_OK = 0x84,
	WB_KEY_BACK = 0x85,
	WB_KEY_RED = 0x86,
	WB_KEY_GREEN = 0x87,
	WB_KEY_YELLOW = 0x88,
	WB_KEY_BLUE = 0x89,
	WB_KEY_CHANNEL_UP = 0x8A,
	WB_KEY_CHANNEL_DOWN = 0x8B,
	WB_KEY_PAGE_UP = 0x8C,
	WB_KEY_PAGE_DOWN = 0x8D,
	WB_KEY_HOME = 0x8E,
	WB_KEY_END = 0x8F,
	WB_KEY_PLAY_PAUSE = 0x90,
	WB_KEY_PLAY = 0x91,
	WB_KEY_PAUSE = 0x92,
	WB_KEY_STOP = 0x93,
	WB_KEY_REWIND = 0x94,
	WB_KEY_FAST_FORWARD = 0x95,
	WB_KEY_MENU = 0x96,
	WB_KEY_INFO = 0x97,
	WB_KEY_GUIDE = 0x98
};

enum wbKeyAction {
	WB_ACTION_PRESS = 0,
	WB_ACTION_DOWN = 1,
	WB_ACTION_UP = 2
};

enum wbModifier {
	WB_MODIFIER_SHIFT = 1,
	WB_MODIFIER_CONTROL = 2,
	WB_MODIFIER_ALT = 4,
	WB_MODIFIER_META = 8
};

/* Start from WB_WIDGET_OPTIONS_INIT. Its size tells a later library which fields you have. */
struct wbWidgetOptions {
	size_t size;
	/* 0 to 255, or -1 for the configuration's. */
	long opacity;
	bool visible;
	/* #rgb, #rrggbb, #rrggbbaa, white or black; NULL for none. */
	const char *background;
	long layer;
	bool focusable;
	/* 0 is all, and -1 the current one. */
	long workspace;
	/* Its pages get every key, and no help with them. */
	bool tvApp;
	/* If a widget of this name is open, the code is INF_IGNORED and the id is that one's. */
	const char *name;
	/* The storage that its pages use; NULL for the default one. */
	const char *profile;
};

#define WB_WIDGET_OPTIONS_INIT                                                                     \
	{                                                                                          \
		sizeof(struct wbWidgetOptions), -1, true, NULL, 0, true, -1, false, NULL, NULL     \
	}

#define WB_UNCHANGED LONG_MIN

/* For wbApplyScene. Start from WB_CHANGE_INIT, which leaves all but the id WB_UNCHANGED. */
struct wbChange {
	size_t size;
	unsigned long id;
	long x, y, width, height;
	/* From the top left corner. */
	double scale;
	long opacity;
	/* 1 or 0. */
	long visible, fullScreen;
	long layer, workspace;
	/* Another window's id. */
	long above, below;
};

#define WB_CHANGE_INIT(id)                                                                         \
	{                                                                                          \
		sizeof(struct wbChange), (id), WB_UNCHANGED, WB_UNCHANGED, WB_UNCHANGED,           \
		        WB_UNCHANGED, (double)WB_UNCHANGED, WB_UNCHANGED, WB_UNCHANGED,            \
		        WB_UNCHANGED, WB_UNCHANGED, WB_UNCHANGED, WB_UNCHANGED, WB_UNCHANGED       \
	}

/* For wbSetVideoState. Start from WB_VIDEO_STATE_INIT; a field left as it is there is not sent. */
struct wbVideoState {
	size_t size;
	/* In seconds. A live stream's duration is INFINITY. */
	double duration;
	double currentTime;
	/* 1 or 0. */
	int playing;
	int buffering;
	/* With either of these, the video is over. */
	bool ended;
	const char *error;
	/* The rest is as setVideoState in docs/api-calls.md describes it. */
	long width, height;
	double bufferedEnd, seekableStart, seekableEnd;
	long seekID;
	bool looped, released;
	long errorCode;
};

#define WB_VIDEO_STATE_INIT                                                                        \
	{                                                                                          \
		sizeof(struct wbVideoState), -1, -1, -1, -1, false, NULL, -1, -1, -1, -1, -1, -1,  \
		        false, false, -1                                                           \
	}

/* The library makes these two, and later ones may be longer. No string is NULL. */
struct wbWindow {
	unsigned long id;
	/* "widget", "component" or "program". */
	const char *kind;
	const char *url;
	const char *title;
	long x, y;
	unsigned long width, height;
	unsigned char opacity;
	bool visible;
	bool focusable;
	bool fullScreen;
	long layer;
	long workspace;
	long pid;
	/* For another program's window. */
	const char *appID;
	/* The window whose dialog or component it is, or 0. */
	unsigned long parentID;
	double scale;
	double pageZoom;
	/* "loading", "loaded", "failed" or "unloaded". */
	const char *state;
	/* A widget's, or empty. */
	const char *name;
	const char *profile;
	/* As wbSetMuted left the widget, and whether it plays a sound that nothing silences. */
	bool muted;
	bool audible;
};

struct wbScene {
	unsigned long width, height;
	unsigned long cursorX, cursorY;
	bool cursorEnabled;
	bool cursorVisible;
	/* The window that has the keys, or 0. */
	unsigned long focus;
	size_t windowCount;
	/* From the bottom to the top. */
	const struct wbWindow *const *windows;
	long workspace;
	/* The real screen, after its rotation. */
	unsigned long pixelWidth, pixelHeight;
	unsigned long rotation;
	double zoom;
	bool connected;
	/* Empty unless the configuration or a call has set them. */
	const char *language, *timeZone;
	/* The language that Mullion's own texts are in. */
	const char *textLanguage;
	bool screenOn;
	/* In percent. */
	unsigned long brightness;
	/* Like "1920x1080@50". Empty while no screen is connected. */
	const char *mode;
	size_t modeCount;
	const char *const *modes;
};

/* The library makes these two as well. */
struct wbProblem {
	/* A fixed name, such as "page_failed". */
	const char *kind;
	/* The window that it concerns, or 0. */
	unsigned long id;
	const char *message;
	/* When it began, in milliseconds since 1970. */
	int64_t since;
};

struct wbHealth {
	bool healthy;
	size_t problemCount;
	/* The oldest first. */
	const struct wbProblem *const *problems;
};

#endif
