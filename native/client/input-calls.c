/* The input calls whose arguments differ in C from those of the proto. */
#include "call.h"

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
wbEnableVirtualKeyboard(bool enabled)
{
	Webbrowser__SetVirtualKeyboardRequest request =
	        WEBBROWSER__SET_VIRTUAL_KEYBOARD_REQUEST__INIT;

	SET(request, enabled, enabled);
	return call("setVirtualKeyboard", &request.base);
}
