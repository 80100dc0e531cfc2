#include "pairing.h"

#include <string.h>
#include <unistd.h>

#include "group.h"
#include "text.h"
#include "timer.h"

#define MAX_NAME_BYTES 128
/* A source asks more than once, and anyone in range could fill the log. */
#define REFUSAL_INTERVAL_S 5
#define STATUS_BOTH_WANT_TO_OWN 9
#define STATUS_NO_COMMON_CHANNEL 7

struct pairing {
	const struct pairing_context *context;
	char device[DEVICE_ADDRESS_SIZE];
	enum method method;
	/* Until the viewer has answered, the source's last request waits here. */
	bool is_asking;
	enum event_type request;
	/* Empty with the button. */
	char pin[PIN_SIZE];
	guint rtsp_port;
	/* Whether the source has what it needs to go on: its user has typed a PIN. */
	bool is_entered;
	char interface[IF_NAMESIZE];
	struct group *group;
	struct timer deadline;
};

static char *
leftover_path(const struct pairing_context *context)
{
	return g_build_filename(context->config->run_dir, "group", NULL);
}

void
pairing_remove_leftover(const struct pairing_context *context)
{
	g_autofree char *path = leftover_path(context), *interface = NULL;

	if (g_file_get_contents(path, &interface, NULL, NULL) && wpa_is_interface_name(interface))
		supplicant_command(context->supplicant, "P2P_GROUP_REMOVE %s", interface);
	unlink(path);
}

static void
fail(void *user_data, const char *cause)
{
	const struct pairing_context *context = ((struct pairing *)user_data)->context;

	lines_send(context->sink, cause ? "failed" : "left", cause, NULL);
	context->ended(context->user_data);
}

/* A guesser may break off before the supplicant calls its PIN wrong, so every failed try counts. */
static void
fail_to_pair(struct pairing *pairing, const char *cause)
{
	const struct pairing_context *context = pairing->context;
	g_autofree char *with_lock = NULL;
	guint locked_ms;

	if (*pairing->pin || pairing->is_asking)
		lockout_record_failure(context->lockout, context->options->lockout_ms);
	pairing->is_asking = false;
	locked_ms = lockout_remaining_ms(context->lockout);
	with_lock = g_strdup_printf("%s After %u failures in a row, pairing is locked for %u s.",
	                            cause, context->lockout->failures, (locked_ms + 999) / 1000);
	fail(pairing, locked_ms > 0 ? with_lock : cause);
}

static void
handle_deadline(void *data)
{
	struct pairing *pairing = data;

	if (pairing->group)
		fail(pairing, "The source's DHCP server gave no address in time.");
	else if (pairing->is_asking)
		fail_to_pair(pairing, "Nobody accepted the source in time.");
	else if (pairing->is_entered)
		fail_to_pair(pairing, "The source did not finish pairing in time.");
	else
		fail(pairing, *pairing->pin ? "No PIN was entered in time."
		                            : "The source asked to pair, and did not go on.");
}

static void
handle_address(void *user_data, const char *source)
{
	struct pairing *pairing = user_data;
	g_autofree char *port = g_strdup_printf("%u", pairing->rtsp_port);

	timer_stop(&pairing->deadline);
	lines_send(pairing->context->sink, "linked", source, port, NULL);
}

static void
note_entered(struct pairing *pairing)
{
	if (!pairing->is_entered && *pairing->pin)
		lines_send(pairing->context->sink, "entered", NULL);
	pairing->is_entered = true;
	timer_start(&pairing->deadline, pairing->context->options->timeout_ms, handle_deadline,
	            pairing);
}

static void
start_group(struct pairing *pairing, const struct event *event)
{
	static const struct group_handlers handlers = { handle_address, fail };
	const struct pairing_context *context = pairing->context;
	g_autofree char *path = leftover_path(context);
	g_autoptr(GError) error = NULL;

	strcpy(pairing->interface, event->interface);
	g_file_set_contents(path, event->interface, -1, NULL);
	*context->lockout = (struct lockout){ 0 };
	note_entered(pairing);
	context->formed(context->user_data);
	pairing->group = group_start(context->config, event->interface, event->is_owner, &handlers,
	                             pairing, &error);
	if (!pairing->group)
		fail(pairing, error->message);
}

static bool
is_request(const struct event *event)
{
	return event->type == EVENT_PROVISION || event->type == EVENT_NEGOTIATION ||
	       event->type == EVENT_INVITATION;
}

/* An invitation names no method, and so leaves the choice to the sink. */
static enum method
method_of(const struct event *request, enum method chosen)
{
	return request->type == EVENT_INVITATION ? chosen : request->method;
}

static void
answer_request(struct pairing *pairing)
{
	const struct pairing_context *context = pairing->context;
	const char *how = pairing->request == EVENT_PROVISION    ? " auth"
	                  : pairing->request == EVENT_INVITATION ? " join"
	                                                         : "";

	if (!supplicant_command(context->supplicant, "P2P_CONNECT %s %s%s%s go_intent=%u",
	                        pairing->device, pairing->pin, *pairing->pin ? " display" : "pbc",
	                        how, context->options->go_intent))
		fail(pairing, "wpa_supplicant refused to pair with the source.");
}

static void
handle_request(struct pairing *pairing, const struct event *request)
{
	if (pairing->is_entered || !g_str_equal(request->device, pairing->device) ||
	    method_of(request, pairing->method) != pairing->method)
		return;
	pairing->request = request->type;
	if (!pairing->is_asking)
		answer_request(pairing);
}

void
pairing_accept(struct pairing *pairing, const char *device)
{
	if (!pairing->is_asking || !g_str_equal(device, pairing->device))
		return;
	pairing->is_asking = false;
	lines_send(pairing->context->sink, "entered", NULL);
	timer_start(&pairing->deadline, pairing->context->options->timeout_ms, handle_deadline,
	            pairing);
	answer_request(pairing);
}

static void
fail_to_negotiate(struct pairing *pairing, guint status)
{
	g_autofree char *other = g_strdup_printf(
	        "The source and the box did not agree on a group (status %u).", status);

	if (status == STATUS_BOTH_WANT_TO_OWN)
		fail(pairing, "The source insists on owning the group; lower miracast.go_intent.");
	else if (status == STATUS_NO_COMMON_CHANNEL)
		fail(pairing, "The source and the box have no Wi-Fi channel in common.");
	else
		fail(pairing, other);
}

static void
handle_event_in_group(struct pairing *pairing, const struct event *event)
{
	if (event->type == EVENT_CLIENT_LEFT && g_str_equal(event->device, pairing->device))
		fail(pairing, NULL);
	else if (event->type == EVENT_GROUP_REMOVED &&
	         g_str_equal(event->interface, pairing->interface))
		fail(pairing, event->was_intended ? NULL : "The Wi-Fi Direct link was lost.");
}

void
pairing_handle_event(struct pairing *pairing, const struct event *event)
{
	if (pairing->group)
		handle_event_in_group(pairing, event);
	else if (is_request(event))
		handle_request(pairing, event);
	else if (pairing->is_asking)
		return;
	else if (event->type == EVENT_NEGOTIATED)
		note_entered(pairing);
	else if (event->type == EVENT_GROUP_STARTED)
		start_group(pairing, event);
	else if (event->type == EVENT_NEGOTIATION_FAILED)
		fail_to_negotiate(pairing, event->status);
	else if (event->type == EVENT_WRONG_PIN)
		fail_to_pair(pairing, "The PIN was wrong.");
	else if (event->type == EVENT_FORMATION_FAILED)
		fail_to_pair(pairing, "Pairing failed before the group was formed.");
}

static void
refuse(struct pairing_context *context, enum method method, const char *name, const char *device)
{
	static const char *const causes[] = {
		[METHOD_PIN] = "The source asked for a PIN, and miracast.pairing is \"button\".",
		[METHOD_BUTTON] = "The source asked to pair by push button, with no PIN. With "
		                  "miracast.pairing = \"ask\", the viewer can accept it.",
		[METHOD_OTHER] = "The source asked to pair in a way that the sink lacks, such as "
		                 "by a PIN that is typed on the box.",
	};
	gint64 now_us = g_get_monotonic_time();

	if (now_us < context->quiet_until_us)
		return;
	context->quiet_until_us = now_us + REFUSAL_INTERVAL_S * G_USEC_PER_SEC;
	lines_send(context->sink, "refused", causes[method], name, device, NULL);
}

struct pairing *
pairing_new(struct pairing_context *context, const struct event *event)
{
	const struct options *options = context->options;
	enum method method = method_of(event, options->method);
	bool is_asking = method == METHOD_BUTTON && options->asks_viewer;
	g_autofree char *peer = NULL, *given_name = NULL, *name = NULL;
	struct pairing *pairing;

	if (!is_request(event) ||
	    !(peer = supplicant_request(context->supplicant, "P2P_PEER %s", event->device)))
		return NULL;
	given_name = wpa_parse_value(peer, "device_name");
	name = text_clean(given_name ? given_name : "", MAX_NAME_BYTES);
	if (method != options->method && !is_asking) {
		refuse(context, method, name, event->device);
		return NULL;
	}
	pairing = g_new0(struct pairing, 1);
	pairing->context = context;
	pairing->rtsp_port = wpa_parse_rtsp_port(peer);
	strcpy(pairing->device, event->device);
	pairing->method = method;
	pairing->is_asking = is_asking;
	if (method == METHOD_PIN)
		pin_make(pairing->pin);
	lines_send(context->sink, is_asking ? "knocked" : "asked", pairing->pin, name,
	           pairing->device, NULL);
	timer_start(&pairing->deadline, options->pin_timeout_ms, handle_deadline, pairing);
	return pairing;
}

void
pairing_free(struct pairing *pairing)
{
	struct supplicant *supplicant = pairing->context->supplicant;
	struct event event;

	/* A source that the viewer keeps turning away must not keep the question on the screen. */
	if (pairing->is_asking)
		lockout_record_failure(pairing->context->lockout,
		                       pairing->context->options->lockout_ms);
	timer_stop(&pairing->deadline);
	g_clear_pointer(&pairing->group, group_free);
	if (!*pairing->interface)
		supplicant_command(supplicant, "P2P_CANCEL");
	supplicant_command(supplicant, "P2P_UNAUTHORIZE %s", pairing->device);
	pairing_remove_leftover(pairing->context);
	/* Drop waiting events, which a later pairing would misread. One may report a new group. */
	while (supplicant_take_event(supplicant, &event)) {
		if (event.type == EVENT_GROUP_STARTED)
			supplicant_command(supplicant, "P2P_GROUP_REMOVE %s", event.interface);
	}
	g_free(pairing);
}
