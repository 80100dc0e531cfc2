/* The calls that concern what a widget shows. */
#include <string.h>

#include "call.h"

enum WBRETURNCODES
setURL(unsigned long id, const char *url)
{
	Webbrowser__SetUrlRequest request = WEBBROWSER__SET_URL_REQUEST__INIT;

	REQUIRE(url);
	SET(request, id, to_wire(id));
	request.url = (char *)url;
	return call("setURL", &request.base);
}

enum WBRETURNCODES
isLoaded(unsigned long id)
{
	return call_with_id("isLoaded", id);
}

enum WBRETURNCODES
wbReload(unsigned long id)
{
	return call_with_id("reload", id);
}

enum WBRETURNCODES
wbGoBack(unsigned long id)
{
	return call_with_id("goBack", id);
}

enum WBRETURNCODES
wbGoForward(unsigned long id)
{
	return call_with_id("goForward", id);
}

enum WBRETURNCODES
wbEvaluate(unsigned long id, const char *script, unsigned long timeoutMs, char **json)
{
	Webbrowser__EvaluateRequest request = WEBBROWSER__EVALUATE_REQUEST__INIT;
	ProtobufCMessage *reply;
	code_t code;

	REQUIRE(json);
	*json = NULL;
	REQUIRE(script);
	SET(request, id, to_wire(id));
	request.script = (char *)script;
	if (timeoutMs)
		SET(request, timeout_ms, to_wire(timeoutMs));
	if ((code = call_for_reply("evaluate", &request.base, &reply)))
		return code;
	*json = strdup(or_empty(((Webbrowser__EvaluateReply *)reply)->json));
	message_free(reply);
	return *json ? code : outcome_no_memory();
}

enum WBRETURNCODES
wbPostMessage(unsigned long id, const char *data)
{
	Webbrowser__PostMessageRequest request = WEBBROWSER__POST_MESSAGE_REQUEST__INIT;

	REQUIRE(data);
	SET(request, id, to_wire(id));
	request.data = (char *)data;
	return call("postMessage", &request.base);
}

enum WBRETURNCODES
deleteUserData(void)
{
	Webbrowser__EmptyRequest request = WEBBROWSER__EMPTY_REQUEST__INIT;

	return call("deleteUserData", &request.base);
}
