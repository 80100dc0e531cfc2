#include "rtsp-session.h"

#include <string.h>

#include "rtsp-message.h"

#define DEFAULT_TIMEOUT_S 60
#define DEFAULT_URL "rtsp://localhost/wfd1.0/streamid=0"
#define CONTROL_URL "rtsp://localhost/wfd1.0"
#define MAX_URL_BYTES 256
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

struct rtsp_session {
	const struct offer *offer;
	const struct rtsp_session_handlers *handlers;
	void *user_data;
	GString *unread;
	char *url;
	char *id;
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
end(struct rtsp_session *session, const char *cause)
{
	if (session->has_ended)
		return;
	session->has_ended = true;
	session->handlers->ended(session->user_data, cause);
}

static void
send_message(struct rtsp_session *session, const char *head, const char *body)
{
	g_autoptr(GString) message = g_string_new(head);

	if (*body)
		g_string_append_printf(message,
		                       "Content-Type: text/parameters\r\nContent-Length: %zu\r\n",
		                       strlen(body));
	g_string_append_printf(message, "\r\n%s", body);
	session->handlers->send(session->user_data, message->str, message->len);
}

static void
reply(struct rtsp_session *session, const struct rtsp_message *asked, const char *status,
      const char *headers, const char *body)
{
	g_autofree char *head =
	        g_strdup_printf("RTSP/1.0 %s\r\nCSeq: %u\r\n%s", status, asked->sequence, headers);

	send_message(session, head, body);
}

static void
request(struct rtsp_session *session, enum method method, const char *url, const char *headers,
        const char *body)
{
	g_autoptr(GString) head = g_string_new(NULL);

	session->sent[method] = ++session->last_sequence;
	session->went_to_stream[method] = strstr(url, "/streamid=") != NULL;
	g_string_printf(head, "%s %s RTSP/1.0\r\nCSeq: %u\r\n%s", method_names[method], url,
	                session->last_sequence, headers);
	if (session->id)
		g_string_append_printf(head, "Session: %s\r\n", session->id);
	send_message(session, head->str, body);
}

static void
handle_trigger(struct rtsp_session *session, const char *trigger)
{
	if (g_str_equal(trigger, "TEARDOWN")) {
		rtsp_session_tear_down(session);
	} else if (g_str_equal(trigger, "SETUP") && !session->sent[SETUP]) {
		g_autofree char *transport =
		        g_strdup_printf("Transport: RTP/AVP/UDP;unicast;client_port=%u\r\n",
		                        session->offer->rtp_port);

		request(session, SETUP, session->url, transport, "");
	} else if (g_str_equal(trigger, "PLAY") && session->id) {
		request(session, PLAY, session->url, "", "");
	} else if (g_str_equal(trigger, "PAUSE") && session->id) {
		request(session, PAUSE, session->url, "", "");
	}
}

/* The chosen formats are not checked: sources stray from the offer, and the stream has them. */
static void
set_parameters(struct rtsp_session *session, const struct rtsp_message *message)
{
	g_autofree char *url = parameters_find(message->body, "wfd_presentation_URL");
	g_autofree char *trigger = parameters_find(message->body, "wfd_trigger_method");

	if (url && (!rtsp_is_token(url) || strlen(url) > MAX_URL_BYTES)) {
		end(session, "The source sent a URL that is too long or not plain text.");
		return;
	}
	if (url && g_str_has_prefix(url, "rtsp://")) {
		g_free(session->url);
		session->url = g_steal_pointer(&url);
	}
	reply(session, message, "200 OK", "", "");
	if (trigger)
		handle_trigger(session, trigger);
}

static void
handle_request(struct rtsp_session *session, const struct rtsp_message *message)
{
	if (g_str_equal(message->method, "OPTIONS")) {
		reply(session, message, "200 OK",
		      "Public: org.wfa.wfd1.0, GET_PARAMETER, SET_PARAMETER\r\n", "");
		if (!session->sent[OPTIONS])
			request(session, OPTIONS, "*", "Require: org.wfa.wfd1.0\r\n", "");
	} else if (g_str_equal(message->method, "GET_PARAMETER")) {
		g_autofree char *answers = parameters_answer(message->body, session->offer);

		reply(session, message, "200 OK", "", answers);
	} else if (g_str_equal(message->method, "SET_PARAMETER")) {
		set_parameters(session, message);
	} else if (g_str_equal(message->method, "TEARDOWN")) {
		reply(session, message, "200 OK", "", "");
		end(session, NULL);
	} else {
		reply(session, message, "501 Not Implemented", "", "");
	}
}

static void
handle_success(struct rtsp_session *session, enum method method, const struct rtsp_message *message)
{
	if (method == SETUP && !*message->session) {
		end(session, "The source answered SETUP without a session.");
	} else if (method == SETUP && !session->id) {
		session->id = g_strdup(message->session);
		if (message->timeout_s)
			session->timeout_s = message->timeout_s;
		request(session, PLAY, session->url, "", "");
	} else if (method == PLAY) {
		session->is_playing = true;
		session->handlers->playing(session->user_data);
	} else if (method == PAUSE) {
		session->is_playing = false;
	}
}

static void
handle_reply(struct rtsp_session *session, enum method method, const struct rtsp_message *message)
{
	const char *stream = strstr(session->url, "/streamid=");

	if (message->status == STATUS_ONLY_AGGREGATE && method != SETUP &&
	    session->went_to_stream[method] && stream) {
		g_autofree char *whole = g_strndup(session->url, stream - session->url);

		request(session, method, whole, "", "");
	} else if (method == TEARDOWN) {
		end(session, NULL);
	} else if (message->status / 100 == 2) {
		handle_success(session, method, message);
	} else if (method == SETUP || (method == PLAY && !session->is_playing)) {
		g_autofree char *cause = g_strdup_printf("The source refused %s with status %u.",
		                                         method_names[method], message->status);

		end(session, cause);
	}
}

static void
handle_message(struct rtsp_session *session, const struct rtsp_message *message)
{
	if (message->status == 0)
		handle_request(session, message);
	for (enum method method = 0; message->status != 0 && method < METHOD_COUNT; method++) {
		if (message->sequence != 0 && session->sent[method] == message->sequence)
			handle_reply(session, method, message);
	}
	if (!session->has_ended)
		session->handlers->alive(session->user_data, session->timeout_s);
}

void
rtsp_session_feed(struct rtsp_session *session, const char *bytes, size_t length)
{
	GString *unread = session->unread;
	struct rtsp_message message;
	const char *problem;
	gssize used = 1;

	if (!session->has_ended)
		g_string_append_len(unread, bytes, length);
	while (!session->has_ended && used > 0) {
		/* Some sources put an empty line after a body. */
		g_string_erase(unread, 0, strspn(unread->str, "\r\n"));
		used = rtsp_message_read(unread->str, unread->len, &message, &problem);
		if (used > 0) {
			g_string_erase(unread, 0, used);
			handle_message(session, &message);
		}
	}
	if (used < 0) {
		g_autofree char *cause = g_strdup_printf("The source sent %s.", problem);

		end(session, cause);
	}
}

void
rtsp_session_request_key_frame(struct rtsp_session *session)
{
	if (session->is_playing && !session->has_ended && !session->sent[TEARDOWN])
		request(session, SET_PARAMETER, CONTROL_URL, "", "wfd_idr_request\r\n");
}

void
rtsp_session_tear_down(struct rtsp_session *session)
{
	if (!session->id)
		end(session, NULL);
	else if (!session->has_ended && !session->sent[TEARDOWN])
		request(session, TEARDOWN, session->url, "", "");
}

bool
rtsp_session_is_tearing_down(const struct rtsp_session *session)
{
	return session->sent[TEARDOWN] != 0;
}

struct rtsp_session *
rtsp_session_new(const struct offer *offer, const struct rtsp_session_handlers *handlers,
                 void *user_data)
{
	struct rtsp_session *session = g_new0(struct rtsp_session, 1);

	session->offer = offer;
	session->handlers = handlers;
	session->user_data = user_data;
	session->unread = g_string_new(NULL);
	session->url = g_strdup(DEFAULT_URL);
	session->timeout_s = DEFAULT_TIMEOUT_S;
	return session;
}

void
rtsp_session_free(struct rtsp_session *session)
{
	g_string_free(session->unread, TRUE);
	g_free(session->url);
	g_free(session->id);
	g_free(session);
}
