#include "radio.h"

#include <errno.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "failure.h"
#include "lines.h"
#include "text.h"

#define CLOSING_S 3

struct radio {
	const struct radio_handlers *handlers;
	void *user_data;
	int fd;
	struct lines *lines;
	/* Lines can cross, so the link's count only after it confirms the last `listen`. */
	guint round;
	bool is_heard;
};

static void
handle_linked(struct radio *radio, const char *address, const char *port_text)
{
	g_autoptr(GSocketAddress) server = NULL;
	guint port;

	if (text_to_number(port_text, 1, G_MAXUINT16, &port))
		server = g_inet_socket_address_new_from_string(address, port);
	if (server)
		radio->handlers->linked(radio->user_data, G_INET_SOCKET_ADDRESS(server));
}

static void
handle_line(void *user_data, char **words)
{
	struct radio *radio = user_data;
	const struct radio_handlers *handlers = radio->handlers;
	guint round;

	if (g_str_equal(words[0], "started")) {
		handlers->started(radio->user_data);
	} else if (g_str_equal(words[0], "broken")) {
		handlers->broken(radio->user_data, words[1]);
	} else if (g_str_equal(words[0], "listening")) {
		radio->is_heard = text_to_number(words[1], radio->round, radio->round, &round);
		if (radio->is_heard)
			handlers->listening(radio->user_data);
	} else if (!radio->is_heard) {
		return;
	} else if (g_str_equal(words[0], "asked")) {
		handlers->asked(radio->user_data, words[1], words[2], words[3]);
	} else if (g_str_equal(words[0], "knocked")) {
		handlers->knocked(radio->user_data, words[2], words[3]);
	} else if (g_str_equal(words[0], "refused")) {
		handlers->refused(radio->user_data, words[1], words[2], words[3]);
	} else if (g_str_equal(words[0], "entered")) {
		handlers->entered(radio->user_data);
	} else if (g_str_equal(words[0], "linked")) {
		handle_linked(radio, words[1], words[2]);
	} else if (g_str_equal(words[0], "left")) {
		handlers->unlinked(radio->user_data, NULL);
	} else if (g_str_equal(words[0], "failed")) {
		handlers->unlinked(radio->user_data, words[1]);
	}
}

static void
handle_ended(void *user_data)
{
	struct radio *radio = user_data;

	radio->handlers->broken(radio->user_data, "mullion-miracast-link has ended.");
}

static int
connect_to_link(const char *path, GError **error)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);

	g_strlcpy(address.sun_path, path, sizeof address.sun_path);
	if (connect(fd, (struct sockaddr *)&address, sizeof address) == 0)
		return fd;
	if (errno == EACCES)
		set_failure(
		        error,
		        "No permission to use mullion-miracast-link at %s; start it with --user "
		        "and the user that Mullion runs as.",
		        path);
	else
		set_failure(error,
		            "mullion-miracast-link, which Wi-Fi Direct needs, is not running at %s "
		            "(%s); "
		            "start its init script, or set miracast.p2p to false.",
		            path, g_strerror(errno));
	close(fd);
	return -1;
}

struct radio *
radio_open(const struct settings *settings, const struct radio_handlers *handlers, void *user_data,
           GError **error)
{
	static const struct lines_handlers lines_handlers = { handle_line, handle_ended };
	g_autofree char *intent = g_strdup_printf("%d", settings->go_intent);
	g_autofree char *lockout = g_strdup_printf("%d", settings->lockout_ms);
	g_autofree char *pin_timeout = g_strdup_printf("%d", settings->pin_timeout_ms);
	g_autofree char *timeout = g_strdup_printf("%d", settings->timeout_ms);
	int fd = connect_to_link(settings->link_socket, error);
	struct radio *radio;

	if (fd < 0)
		return NULL;
	radio = g_new0(struct radio, 1);
	radio->handlers = handlers;
	radio->user_data = user_data;
	radio->fd = fd;
	radio->lines = lines_open(fd, fd, &lines_handlers, radio);
	lines_send(radio->lines, "start", settings->name, settings->pairing, intent, lockout,
	           pin_timeout, timeout, settings->lan_address ? "lan" : "", NULL);
	return radio;
}

void
radio_accept(struct radio *radio, const char *device)
{
	lines_send(radio->lines, "accept", device, NULL);
}

void
radio_listen(struct radio *radio)
{
	g_autofree char *round = g_strdup_printf("%u", ++radio->round);

	radio->is_heard = false;
	lines_send(radio->lines, "listen", round, NULL);
}

void
radio_hide(struct radio *radio)
{
	radio->round++;
	radio->is_heard = false;
	lines_send(radio->lines, "hide", NULL);
}

void
radio_close(struct radio *radio)
{
	struct timeval timeout = { .tv_sec = CLOSING_S };
	char ignored[256];

	lines_close(radio->lines);
	setsockopt(radio->fd, SOL_SOCKET, SO_RCVTIMEO, &timeout, sizeof timeout);
	shutdown(radio->fd, SHUT_WR);
	while (read(radio->fd, ignored, sizeof ignored) > 0)
		continue;
	close(radio->fd);
	g_free(radio);
}
