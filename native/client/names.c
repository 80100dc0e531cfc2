#include "webBrowserApi.h"
#include "webbrowser.pb-c.h"

#define UNKNOWN "UNKNOWN"
#define NAME(code)                                                                                 \
	case WB_API_##code:                                                                        \
		return #code

const char *
wbCodeName(enum WBRETURNCODES code)
{
	switch (code) {
		NAME(INF_NOT_FINALIZED);
		NAME(INF_IGNORED);
		NAME(SUCCESS);
		NAME(ERR_SYSTEM_ERROR);
		NAME(ERR_LOW_ON_MEMORY);
		NAME(ERR_NULL_POINTER);
		NAME(ERR_VALUE_OUTOFRANGE);
		NAME(ERR_INVALID_ID);
		NAME(ERR_INVALID_OPACITY);
		NAME(ERR_INVALID_COORDINATES);
		NAME(ERR_INVALID_HEIGHT);
		NAME(ERR_INVALID_WIDTH);
		NAME(ERR_INVALID_URL);
		NAME(ERR_INVALID_KEY);
		NAME(ERR_INVALID_TYPE);
		NAME(ERR_COULD_NOT_DELETE_USERDATA);
	}
	return UNKNOWN;
}

static const char *
name_in(const ProtobufCEnumDescriptor *names, long number)
{
	const ProtobufCEnumValue *value =
	        number == (int)number ? protobuf_c_enum_descriptor_get_value(names, number) : NULL;

	return value ? value->name : UNKNOWN;
}

const char *
wbCategoryName(enum EVENTCATEGORY category)
{
	return name_in(&webbrowser__event_category__descriptor, category);
}

const char *
wbEventName(enum EVENTCATEGORY category, long eventID)
{
	switch (category) {
	case EV_VIDEO:
		return name_in(&webbrowser__video_event__descriptor, eventID);
	case EV_WIDI:
		return name_in(&webbrowser__widi_event__descriptor, eventID);
	case EV_WIDGET:
		return name_in(&webbrowser__widget_event__descriptor, eventID);
	case EV_INPUT:
		return name_in(&webbrowser__input_event__descriptor, eventID);
	case EV_SYSTEM:
		return name_in(&webbrowser__system_event__descriptor, eventID);
	}
	return UNKNOWN;
}
