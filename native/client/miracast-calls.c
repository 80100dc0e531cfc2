/* The calls of the Miracast sink. */
#include "call.h"

static code_t
call_plainly(const char *name)
{
	Webbrowser__EmptyRequest request = WEBBROWSER__EMPTY_REQUEST__INIT;

	return call(name, &request.base);
}

enum WBRETURNCODES
startWidi(void)
{
	return call_plainly("startWidi");
}

enum WBRETURNCODES
stopWidi(void)
{
	return call_plainly("stopWidi");
}

enum WBRETURNCODES
wbDisconnectWidi(void)
{
	return call_plainly("disconnectWidi");
}
