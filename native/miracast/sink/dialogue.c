#include "dialogue.h"

#include <string.h>

#include "rtsp-message.h"

#define DEFAULT_TIMEOUT_S 60
#define DEFAULT_URL "rtsp://localhost/wfd1.0/streamid=0"
#define CONTROL_URL "rtsp://localhost/wfd1.0"
#define LONGEST_URL 256
#define STATUS_ONLY_AGGREGATE 460

enum method {
	OPTIONS,
	SETUP,
	PLAY,
	PAUSE,
	TEARDOWN,
	SET_PARAMETER,
	METHOD_COUNT,
};

static const char *const method_names[METHOD_COUNT] = {
	"OPTIONS", "SETUP", "PLAY", "PAUSE", "TEARDOWN", "SET_PARAMETER",
};

struct dialogue {
	const struct offer *offer;
	const struct dialogue_handlers *handlers;
	void *owner;
	GString *unread;
	char *url;
	char *session;
	guint timeout_s;
	guint last_sequence;
	/* The CSeq of each method's last request, or 0. */
	guint sent[METHOD_COUNT];
	/* Whether that request went to the stream's URL, and not to the whole presentation's. */
	bool went_to_stream[METHOD_COUNT];
	bool is_playing;
	bool has_ended;
};

static void
end(struct dialogue *dialogue, const char *cause)
{
	if (dialogue->has_ended)
		return;
	dialogue->has_ended = true;
	dialogue->handlers->ended(dialogue->owner, cause);
}

static void
send_message(struct dialogue *dialogue, const char *head, const char *body)
{
	g_autoptr(GString) message = g_string_new(head);

	if (*body)
		g_string_append_printf(message,
		                       "Content-Type: text/parameters\r\nContent-Length: %zu\r\n",
		                       strlen(body));
	g_string_append_printf(message, "\r\n%s", body);
	dialogue->handlers->send(dialogue->owner, message->str, message->len);
}

static void
reply(struct dialogue *dialogue, const struct rtsp_message *asked, const char *status,
      const char *headers, const char *body)
{
	g_autofree char *head =
	        g_strdup_printf("RTSP/1.0 %s\r\nCSeq: %u\r\n%s", status, asked->sequence, headers);

	send_message(dialogue, head, body);
}

static void
request(struct dialogue *dialogue, enum method method, const char *url, const char *headers,
        const char *body)
{
	g_autoptr(GString) head = g_string_new(NULL);

	dialogue->sent[method] = ++dialogue->last_sequence;
	dialogue->went_to_stream[method] = strstr(url, "/streamid=") != NULL;
	g_string_printf(head, "%s %s RTSP/1.0\r\nCSeq: %u\r\n%s", method_names[method], url,
	                dialogue->last_sequence, headers);
	if (dialogue->session)
		g_string_append_printf(head, "Session: %s\r\n", dialogue->session);
	send_message(dialogue, head->str, body);
}

static void
obey_trigger(struct dialogue *dialogue, const char *trigger)
{
	if (g_str_equal(trigger, "TEARDOWN")) {
		dialogue_tear_down(dialogue);
	} else if (g_str_equal(trigger, "SETUP") && !dialogue->sent[SETUP]) {
		g_autofree char *transport =
		        g_strdup_printf("Transport: RTP/AVP/UDP;unicast;client_port=%u\r\n",
		                        dialogue->offer->rtp_port);

		request(dialogue, SETUP, dialogue->url, transport, "");
	} else if (g_str_equal(trigger, "PLAY") && dialogue->session) {
		request(dialogue, PLAY, dialogue->url, "", "");
	} else if (g_str_equal(trigger, "PAUSE") && dialogue->session) {
		request(dialogue, PAUSE, dialogue->url, "", "");
	}
}

/* The chosen formats are not checked: sources stray from the offer, and the stream tells all. */
static void
set_parameters(struct dialogue *dialogue, const struct rtsp_message *message)
{
	g_autofree char *url = parameters_find(message->body, "wfd_presentation_URL");
	g_autofree char *trigger = parameters_find(message->body, "wfd_trigger_method");

	if (url && (!rtsp_is_token(url) || strlen(url) > LONGEST_URL)) {
		end(dialogue, "The source sent a URL that is too long or not plain text.");
		return;
	}
	if (url && g_str_has_prefix(url, "rtsp://")) {
		g_free(dialogue->url);
		dialogue->url = g_steal_pointer(&url);
	}
	reply(dialogue, message, "200 OK", "", "");
	if (trigger)
		obey_trigger(dialogue, trigger);
}

static void
handle_request(struct dialogue *dialogue, const struct rtsp_message *message)
{
	if (g_str_equal(message->method, "OPTIONS")) {
		reply(dialogue, message, "200 OK",
		      "Public: org.wfa.wfd1.0, GET_PARAMETER, SET_PARAMETER\r\n", "");
		if (!dialogue->sent[OPTIONS])
			request(dialogue, OPTIONS, "*", "Require: org.wfa.wfd1.0\r\n", "");
	} else if (g_str_equal(message->method, "GET_PARAMETER")) {
		g_autofree char *answers = parameters_answer(message->body, dialogue->offer);

		reply(dialogue, message, "200 OK", "", answers);
	} else if (g_str_equal(message->method, "SET_PARAMETER")) {
		set_parameters(dialogue, message);
	} else if (g_str_equal(message->method, "TEARDOWN")) {
		reply(dialogue, message, "200 OK", "", "");
		end(dialogue, NULL);
	} else {
		reply(dialogue, message, "501 Not Implemented", "", "");
	}
}

static void
handle_success(struct dialogue *dialogue, enum method method, const struct rtsp_message *message)
{
	if (method == SETUP && !*message->session) {
		end(dialogue, "The source answered SETUP without a session.");
	} else if (method == SETUP && !dialogue->session) {
		dialogue->session = g_strdup(message->session);
		if (message->timeout_s)
			dialogue->timeout_s = message->timeout_s;
		request(dialogue, PLAY, dialogue->url, "", "");
	} else if (method == PLAY) {
		dialogue->is_playing = true;
		dialogue->handlers->playing(dialogue->owner);
	} else if (method == PAUSE) {
		dialogue->is_playing = false;
	}
}

static void
handle_reply(struct dialogue *dialogue, enum method method, const struct rtsp_message *message)
{
	const char *stream = strstr(dialogue->url, "/streamid=");

	if (message->status == STATUS_ONLY_AGGREGATE && method != SETUP &&
	    dialogue->went_to_stream[method] && stream) {
		g_autofree char *whole = g_strndup(dialogue->url, stream - dialogue->url);

		request(dialogue, method, whole, "", "");
	} else if (method == TEARDOWN) {
		end(dialogue, NULL);
	} else if (message->status / 100 == 2) {
		handle_success(dialogue, method, message);
	} else if (method == SETUP || (method == PLAY && !dialogue->is_playing)) {
		g_autofree char *cause = g_strdup_printf("The source refused %s with status %u.",
		                                         method_names[method], message->status);

		end(dialogue, cause);
	}
}

static void
handle_message(struct dialogue *dialogue, const struct rtsp_message *message)
{
	if (message->status == 0)
		handle_request(dialogue, message);
	for (enum method method = 0; message->status != 0 && method < METHOD_COUNT; method++) {
		if (message->sequence != 0 && dialogue->sent[method] == message->sequence)
			handle_reply(dialogue, method, message);
	}
	if (!dialogue->has_ended)
		dialogue->handlers->alive(dialogue->owner, dialogue->timeout_s);
}

void
dialogue_feed(struct dialogue *dialogue, const char *bytes, size_t length)
{
	GString *unread = dialogue->unread;
	struct rtsp_message message;
	const char *problem;
	gssize used = 1;

	if (!dialogue->has_ended)
		g_string_append_len(unread, bytes, length);
	while (!dialogue->has_ended && used > 0) {
		/* Some sources put an empty line after a body. */
		g_string_erase(unread, 0, strspn(unread->str, "\r\n"));
		used = rtsp_message_read(unread->str, unread->len, &message, &problem);
		if (used > 0) {
			g_string_erase(unread, 0, used);
			handle_message(dialogue, &message);
		}
	}
	if (used < 0) {
		g_autofree char *cause = g_strdup_printf("The source sent %s.", problem);

		end(dialogue, cause);
	}
}

void
dialogue_request_key_frame(struct dialogue *dialogue)
{
	if (dialogue->is_playing && !dialogue->has_ended && !dialogue->sent[TEARDOWN])
		request(dialogue, SET_PARAMETER, CONTROL_URL, "", "wfd_idr_request\r\n");
}

void
dialogue_tear_down(struct dialogue *dialogue)
{
	if (!dialogue->session)
		end(dialogue, NULL);
	else if (!dialogue->has_ended && !dialogue->sent[TEARDOWN])
		request(dialogue, TEARDOWN, dialogue->url, "", "");
}

bool
dialogue_is_tearing_down(const struct dialogue *dialogue)
{
	return dialogue->sent[TEARDOWN] != 0;
}

struct dialogue *
dialogue_new(const struct offer *offer, const struct dialogue_handlers *handlers, void *owner)
{
	struct dialogue *dialogue = g_new0(struct dialogue, 1);

	dialogue->offer = offer;
	dialogue->handlers = handlers;
	dialogue->owner = owner;
	dialogue->unread = g_string_new(NULL);
	dialogue->url = g_strdup(DEFAULT_URL);
	dialogue->timeout_s = DEFAULT_TIMEOUT_S;
	return dialogue;
}

void
dialogue_free(struct dialogue *dialogue)
{
	g_string_free(dialogue->unread, TRUE);
	g_free(dialogue->url);
	g_free(dialogue->session);
	g_free(dialogue);
}
