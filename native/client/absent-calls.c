/* The calls of the fixed API that Mullion does not serve. Middleware that names them must link. */
#include "outcome.h"

static code_t
absent(const char *feature)
{
	return outcome(WB_API_ERR_SYSTEM_ERROR, "This version of Mullion has no %s.", feature);
}

enum WBRETURNCODES
startWidi(void)
{
	return absent("Miracast sink");
}

enum WBRETURNCODES
stopWidi(void)
{
	return absent("Miracast sink");
}
