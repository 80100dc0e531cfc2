#include "supplicant.h"

#include <errno.h>
#include <glib-unix.h>
#include <string.h>
#include <wpa_ctrl.h>

#include "failure.h"

#define MAX_REPLY_BYTES 4096
/* Where the driver has a device of its own for P2P, its socket is the station's with this in front.
 */
#define DEVICE_PREFIX "p2p-dev-"

struct supplicant {
	const struct config *config;
	char *station;
	struct wpa_ctrl *commands, *events;
	guint watch;
	event_handler handle;
	void *user_data;
	/* Each request to a hung supplicant would wait 10 s. */
	bool is_gone;
};

static struct wpa_ctrl *
open_socket(const struct config *config, const char *name)
{
	g_autofree char *path = g_build_filename(config->control_dir, name, NULL);
	struct wpa_ctrl *socket = wpa_ctrl_open2(path, config->run_dir);

	if (socket)
		fcntl(wpa_ctrl_get_fd(socket), F_SETFD, FD_CLOEXEC);
	return socket;
}

static char *
request(struct wpa_ctrl *socket, const char *command)
{
	char reply[MAX_REPLY_BYTES];
	size_t length = sizeof reply;

	if (wpa_ctrl_request(socket, command, strlen(command), reply, &length, NULL) != 0)
		return NULL;
	return g_strndup(reply, length);
}

static char *
ask(struct supplicant *supplicant, const char *format, va_list arguments)
{
	g_autofree char *command = g_strdup_vprintf(format, arguments);
	g_autofree char *reply =
	        supplicant->is_gone ? NULL : request(supplicant->commands, command);

	supplicant->is_gone = !reply;
	if (!reply || g_str_has_prefix(reply, "FAIL") || g_str_has_prefix(reply, "UNKNOWN COMMAND"))
		return NULL;
	return g_steal_pointer(&reply);
}

char *
supplicant_request(struct supplicant *supplicant, const char *format, ...)
{
	va_list arguments;
	char *reply;

	va_start(arguments, format);
	reply = ask(supplicant, format, arguments);
	va_end(arguments);
	return reply;
}

bool
supplicant_command(struct supplicant *supplicant, const char *format, ...)
{
	g_autofree char *reply = NULL;
	va_list arguments;

	va_start(arguments, format);
	reply = ask(supplicant, format, arguments);
	va_end(arguments);
	return reply != NULL;
}

bool
supplicant_take_event(struct supplicant *supplicant, struct event *event)
{
	char text[MAX_REPLY_BYTES];
	size_t length = sizeof text - 1;

	if (wpa_ctrl_pending(supplicant->events) <= 0 ||
	    wpa_ctrl_recv(supplicant->events, text, &length) != 0)
		return false;
	text[length] = '\0';
	*event = wpa_parse_event(text);
	supplicant->is_gone |= event->type == EVENT_TERMINATING;
	return true;
}

static gboolean
handle_readable(int fd, GIOCondition condition, gpointer data)
{
	struct supplicant *supplicant = data;
	struct event event;

	if (supplicant_take_event(supplicant, &event))
		supplicant->handle(supplicant->user_data, &event);
	return G_SOURCE_CONTINUE;
}

bool
supplicant_has_network(struct supplicant *supplicant)
{
	struct wpa_ctrl *station =
	        supplicant->is_gone ? NULL : open_socket(supplicant->config, supplicant->station);
	g_autofree char *status = station ? request(station, "STATUS") : NULL;

	g_clear_pointer(&station, wpa_ctrl_close);
	return status && (g_str_has_prefix(status, "bssid=") || strstr(status, "\nbssid="));
}

static int
compare_names(const char *a, const char *b)
{
	int order = g_str_has_prefix(b, DEVICE_PREFIX) - g_str_has_prefix(a, DEVICE_PREFIX);

	return order ? order : strcmp(a, b);
}

static const char *
station_of(const char *name)
{
	return g_str_has_prefix(name, DEVICE_PREFIX) ? name + strlen(DEVICE_PREFIX) : name;
}

/* The likeliest socket first. The sockets of groups are left out. */
static GList *
list_sockets(const struct config *config, bool *is_forbidden)
{
	g_autoptr(GError) error = NULL;
	g_autoptr(GDir) folder = g_dir_open(config->control_dir, 0, &error);
	GList *names = NULL;
	const char *name;

	*is_forbidden = g_error_matches(error, G_FILE_ERROR, G_FILE_ERROR_ACCES);
	while (folder && (name = g_dir_read_name(folder))) {
		if (config->interface ? g_str_equal(station_of(name), config->interface)
		                      : !g_str_has_prefix(station_of(name), "p2p-"))
			names = g_list_insert_sorted(names, g_strdup(name),
			                             (GCompareFunc)compare_names);
	}
	return names;
}

static char *
find_radio(const struct config *config, GError **error)
{
	bool is_forbidden, has_answered = false;
	GList *names = list_sockets(config, &is_forbidden);
	char *found = NULL;

	for (GList *name = names; name && !found; name = name->next) {
		struct wpa_ctrl *socket = open_socket(config, name->data);
		g_autofree char *status = socket ? request(socket, "STATUS") : NULL;

		is_forbidden |= !socket && errno == EACCES;
		has_answered |= status != NULL;
		if (status && strstr(status, "p2p_device_address="))
			found = g_strdup(name->data);
		g_clear_pointer(&socket, wpa_ctrl_close);
	}
	g_list_free_full(names, g_free);
	if (found)
		return found;
	if (has_answered)
		set_failure(error, "wpa_supplicant has no radio that can do Wi-Fi Direct (P2P).");
	else if (is_forbidden)
		set_failure(error,
		            "mullion-miracast-link has no permission to use wpa_supplicant in %s.",
		            config->control_dir);
	else
		set_failure(error,
		            "wpa_supplicant is not running%s%s, or its ctrl_interface is not %s.",
		            config->interface ? " on " : "",
		            config->interface ? config->interface : "", config->control_dir);
	return NULL;
}

struct supplicant *
supplicant_open(const struct config *config, event_handler handle, void *user_data, GError **error)
{
	g_autofree char *name = find_radio(config, error);
	struct supplicant *supplicant;

	if (!name)
		return NULL;
	supplicant = g_new(struct supplicant, 1);
	*supplicant = (struct supplicant){
		.config = config,
		.station = g_strdup(station_of(name)),
		.commands = open_socket(config, name),
		.events = open_socket(config, name),
		.handle = handle,
		.user_data = user_data,
	};
	if (!supplicant->commands || !supplicant->events ||
	    wpa_ctrl_attach(supplicant->events) != 0) {
		set_failure(error, "wpa_supplicant does not answer on %s.", name);
		supplicant_close(supplicant);
		return NULL;
	}
	supplicant->watch = g_unix_fd_add(wpa_ctrl_get_fd(supplicant->events), G_IO_IN,
	                                  handle_readable, supplicant);
	return supplicant;
}

void
supplicant_close(struct supplicant *supplicant)
{
	if (supplicant->watch && !supplicant->is_gone)
		wpa_ctrl_detach(supplicant->events);
	g_clear_handle_id(&supplicant->watch, g_source_remove);
	g_clear_pointer(&supplicant->events, wpa_ctrl_close);
	g_clear_pointer(&supplicant->commands, wpa_ctrl_close);
	g_free(supplicant->station);
	g_free(supplicant);
}
