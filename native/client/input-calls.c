/* The calls that move the cursor and type. */
#include <string.h>

#include "call.h"

static code_t
call_with_point(const char *method, unsigned long x, unsigned long y)
{
	Webbrowser__PointRequest request = WEBBROWSER__POINT_REQUEST__INIT;

	SET(request, x, to_wire(x));
	SET(request, y, to_wire(y));
	return call(method, &request.base);
}

/* Through long, so that an unsigned offset gets its sign back at any width. */
static code_t
call_with_offset(const char *method, long x, long y)
{
	Webbrowser__OffsetRequest request = WEBBROWSER__OFFSET_REQUEST__INIT;

	SET(request, offset_x, x);
	SET(request, offset_y, y);
	return call(method, &request.base);
}

enum WBRETURNCODES
setCursorAbsolute(unsigned long x, unsigned long y)
{
	return call_with_point("setCursorAbsolute", x, y);
}

enum WBRETURNCODES
setCursorRelative(unsigned long offsetX, unsigned long offsetY)
{
	return call_with_offset("setCursorRelative", (long)offsetX, (long)offsetY);
}

enum WBRETURNCODES
clickCursorAbsolute(unsigned long x, unsigned long y)
{
	return call_with_point("clickCursorAbsolute", x, y);
}

enum WBRETURNCODES
clickCursorRelative(unsigned long offsetX, unsigned long offsetY)
{
	return call_with_offset("clickCursorRelative", (long)offsetX, (long)offsetY);
}

enum WBRETURNCODES
wbScrollCursor(long offsetX, long offsetY)
{
	return call_with_offset("scrollCursor", offsetX, offsetY);
}

enum WBRETURNCODES
setCursorState(bool enabled)
{
	Webbrowser__SetCursorStateRequest request = WEBBROWSER__SET_CURSOR_STATE_REQUEST__INIT;

	SET(request, enabled, enabled);
	return call("setCursorState", &request.base);
}

enum WBRETURNCODES
sendKey(unsigned char key)
{
	Webbrowser__SendKeyRequest request = WEBBROWSER__SEND_KEY_REQUEST__INIT;

	SET(request, key, key);
	return call("sendKey", &request.base);
}

enum WBRETURNCODES
sendUTF8Char(const char *utf8Char)
{
	Webbrowser__SendUtf8CharRequest request = WEBBROWSER__SEND_UTF8_CHAR_REQUEST__INIT;

	REQUIRE(utf8Char);
	SET(request, utf8_char, ((ProtobufCBinaryData){ strlen(utf8Char), (uint8_t *)utf8Char }));
	return call("sendUTF8Char", &request.base);
}

enum WBRETURNCODES
wbSendKeyEvent(const char *key, enum wbKeyAction action, unsigned modifiers)
{
	static char *const action_names[] = { "press", "down", "up" };
	static char *const modifier_names[] = { "Shift", "Control", "Alt", "Meta" };
	Webbrowser__SendKeyEventRequest request = WEBBROWSER__SEND_KEY_EVENT_REQUEST__INIT;
	char *held[4];

	REQUIRE(key);
	if ((unsigned)action > WB_ACTION_UP)
		return outcome(WB_API_ERR_VALUE_OUTOFRANGE, "action must be a WB_ACTION_*, not %d.",
		               (int)action);
	if (modifiers >= 2 * WB_MODIFIER_META)
		return outcome(WB_API_ERR_INVALID_KEY,
		               "modifiers must be WB_MODIFIER_* bits, not %#x.", modifiers);
	request.key = (char *)key;
	request.action = action_names[action];
	request.modifiers = held;
	for (unsigned bit = 0; modifiers >> bit; bit++) {
		if (modifiers >> bit & 1)
			held[request.n_modifiers++] = modifier_names[bit];
	}
	return call("sendKeyEvent", &request.base);
}

enum WBRETURNCODES
wbSetVirtualKeyboard(bool enabled, bool recenter)
{
	Webbrowser__SetVirtualKeyboardRequest request =
	        WEBBROWSER__SET_VIRTUAL_KEYBOARD_REQUEST__INIT;

	SET(request, enabled, enabled);
	SET(request, recenter, recenter);
	return call("setVirtualKeyboard", &request.base);
}

enum WBRETURNCODES
wbInterceptKeys(const char *const *keys, size_t count, bool releases)
{
	Webbrowser__InterceptKeysRequest request = WEBBROWSER__INTERCEPT_KEYS_REQUEST__INIT;

	for (size_t i = 0; i < count; i++) {
		REQUIRE(keys);
		REQUIRE(keys[i]);
	}
	request.keys = (char **)keys;
	request.n_keys = count;
	SET(request, releases, releases);
	return call("interceptKeys", &request.base);
}
