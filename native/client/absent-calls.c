/* The calls of the fixed API that Mullion does not serve. Middleware that names them must link. */
#include "outcome.h"

static code_t
absent(const char *feature)
{
	return outcome(WB_API_ERR_SYSTEM_ERROR, "This version of Mullion has no %s.", feature);
}

enum WBRETURNCODES
newComponent(const char *componentType, unsigned long x, unsigned long y, unsigned long parentID,
             unsigned long *id)
{
	REQUIRE(componentType);
	REQUIRE(id);
	return absent("components");
}

enum WBRETURNCODES
setLocationBarVisibility(unsigned long id, bool visible)
{
	return absent("location bar");
}

enum WBRETURNCODES
setHistoryNavigationVisibility(unsigned long id, bool visible)
{
	return absent("history buttons");
}

enum WBRETURNCODES
setMenuVisibility(unsigned long id, bool visible)
{
	return absent("menu");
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
