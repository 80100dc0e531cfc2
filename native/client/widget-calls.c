/* The calls that open widgets, and that erase what their pages have stored. */
#include "call.h"

/* A program that was built against an older header has a shorter struct. */
#define HAS(options, field) ((options)->size > offsetof(struct wbWidgetOptions, field))

/* The two requests have these fields under the same names. */
#define SET_OPTIONS(request, options)                                                              \
	do {                                                                                       \
		(request).has_opacity = (options)->opacity != -1;                                  \
		(request).opacity = (options)->opacity;                                            \
		(request).background = (char *)(options)->background;                              \
		SET(request, visible, (options)->visible);                                         \
		SET(request, layer, (options)->layer);                                             \
		SET(request, focusable, (options)->focusable);                                     \
		if (HAS(options, workspace) && (options)->workspace != -1)                         \
			SET(request, workspace, (options)->workspace);                             \
		if (HAS(options, tvApp))                                                           \
			SET(request, tv_app, (options)->tvApp);                                    \
		if (HAS(options, profile)) {                                                       \
			(request).name = (char *)(options)->name;                                  \
			(request).profile = (char *)(options)->profile;                            \
		}                                                                                  \
	} while (0)

static const struct wbWidgetOptions default_options = WB_WIDGET_OPTIONS_INIT;

static code_t
check_options(const struct wbWidgetOptions *options)
{
	/* The first release's struct ended before `workspace`. */
	if (options->size >= offsetof(struct wbWidgetOptions, workspace))
		return WB_API_SUCCESS;
	return outcome(WB_API_ERR_VALUE_OUTOFRANGE,
	               "options has no valid size; start it from WB_WIDGET_OPTIONS_INIT.");
}

static code_t
open_widget(const char *method, const ProtobufCMessage *request, unsigned long *id)
{
	ProtobufCMessage *reply;
	code_t code = call_for_reply(method, request, &reply);

	if (code < 0)
		return code;
	*id = ((Webbrowser__IdReply *)reply)->id;
	message_free(reply);
	return code;
}

enum WBRETURNCODES
wbNewWidget(const char *url, unsigned long x, unsigned long y, unsigned long width,
            unsigned long height, const struct wbWidgetOptions *options, unsigned long *id)
{
	Webbrowser__NewWidgetRequest request = WEBBROWSER__NEW_WIDGET_REQUEST__INIT;
	code_t code;

	REQUIRE(url);
	REQUIRE(options);
	REQUIRE(id);
	if ((code = check_options(options)))
		return code;
	request.url = (char *)url;
	SET(request, x, to_wire(x));
	SET(request, y, to_wire(y));
	SET(request, width, to_wire(width));
	SET(request, height, to_wire(height));
	SET_OPTIONS(request, options);
	return open_widget("newWidget", &request.base, id);
}

enum WBRETURNCODES
wbNewWidgetFullScreen(const char *url, const struct wbWidgetOptions *options, unsigned long *id)
{
	Webbrowser__NewWidgetFullScreenRequest request =
	        WEBBROWSER__NEW_WIDGET_FULL_SCREEN_REQUEST__INIT;
	code_t code;

	REQUIRE(url);
	REQUIRE(options);
	REQUIRE(id);
	if ((code = check_options(options)))
		return code;
	request.url = (char *)url;
	SET_OPTIONS(request, options);
	return open_widget("newWidgetFullScreen", &request.base, id);
}

enum WBRETURNCODES
newWidget(const char *url, unsigned long x, unsigned long y, unsigned long width,
          unsigned long height, unsigned long *id)
{
	return wbNewWidget(url, x, y, width, height, &default_options, id);
}

enum WBRETURNCODES
newWidgetFullScreen(const char *url, unsigned long *id)
{
	return wbNewWidgetFullScreen(url, &default_options, id);
}

static code_t
delete_user_data(const char *profile)
{
	Webbrowser__DeleteUserDataRequest request = WEBBROWSER__DELETE_USER_DATA_REQUEST__INIT;

	request.profile = (char *)profile;
	return call("deleteUserData", &request.base);
}

enum WBRETURNCODES
deleteUserData(void)
{
	return delete_user_data(NULL);
}

enum WBRETURNCODES
wbDeleteProfileData(const char *profile)
{
	REQUIRE(profile);
	return delete_user_data(profile);
}
