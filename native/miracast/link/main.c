/* mullion-miracast-link: Wi-Fi Direct and DHCP, the only part of Mullion that needs root. */
#include <errno.h>
#include <glib-unix.h>
#include <pwd.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>

#include "failure.h"
#include "group.h"
#include "lines.h"
#include "service.h"

struct link {
	struct config config;
	char *user;
	struct sockaddr_un address;
	struct lockout lockout;
	struct service *service;
};

static bool
read_flags(struct link *link, int argc, char **argv, GError **error)
{
	g_autoptr(GOptionContext) context = g_option_context_new(NULL);
	const GOptionEntry entries[] = {
		{ "user", 0, 0, G_OPTION_ARG_FILENAME, &link->user,
		  "The user that Mullion runs as; no other may use the link", "NAME" },
		{ "interface", 0, 0, G_OPTION_ARG_FILENAME, &link->config.interface,
		  "The radio; by default the first that can do Wi-Fi Direct", "NAME" },
		{ "control-dir", 0, 0, G_OPTION_ARG_FILENAME, &link->config.control_dir,
		  "wpa_supplicant's ctrl_interface; by default /var/run/wpa_supplicant", "DIR" },
		{ "run-dir", 0, 0, G_OPTION_ARG_FILENAME, &link->config.run_dir,
		  "Where to make the socket, `link`; by default /run/mullion-miracast", "DIR" },
		{ 0 },
	};

	link->config.control_dir = "/var/run/wpa_supplicant";
	link->config.run_dir = "/run/mullion-miracast";
	g_option_context_set_summary(context, "Sets up Wi-Fi Direct for Mullion's Miracast sink.");
	g_option_context_add_main_entries(context, entries, NULL);
	if (!g_option_context_parse(context, &argc, &argv, error))
		return false;
	if (argc > 1)
		set_failure(error, "Unexpected argument %s", argv[1]);
	/* libwpa_client takes only an absolute path. */
	link->config.run_dir = g_canonicalize_filename(link->config.run_dir, NULL);
	return argc == 1;
}

/* The lock lasts as long as the process. */
static bool
lock_run_dir(const char *path, GError **error)
{
	struct stat status;
	int fd;

	if (mkdir(path, 0700) == 0)
		chmod(path, 0755);
	fd = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (fd < 0 || fstat(fd, &status) != 0)
		set_failure(error, "Cannot make %s; the link must run as root", path);
	else if (status.st_uid != geteuid() || status.st_mode & (S_IWGRP | S_IWOTH))
		set_failure(error, "%s must be writable by the link's own user alone", path);
	else if (flock(fd, LOCK_EX | LOCK_NB) != 0)
		set_failure(error, "Another link is running in %s", path);
	return !*error;
}

static int
open_socket(struct link *link, GError **error)
{
	struct passwd *user = link->user ? getpwnam(link->user) : NULL;
	char *path = link->address.sun_path;
	size_t max = sizeof link->address.sun_path;
	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);

	link->address.sun_family = AF_UNIX;
	if (link->user && !user)
		set_failure(error, "There is no user %s", link->user);
	else if ((size_t)g_snprintf(path, max, "%s/link", link->config.run_dir) >= max)
		set_failure(error, "--run-dir is too long for a socket's path");
	if (*error || !lock_run_dir(link->config.run_dir, error))
		return -1;
	unlink(path);
	if (bind(fd, (struct sockaddr *)&link->address, sizeof link->address) != 0 ||
	    (user && chown(path, user->pw_uid, -1) != 0) || listen(fd, 4) != 0) {
		set_failure(error, "Cannot listen on %s: %s", path, g_strerror(errno));
		return -1;
	}
	return fd;
}

static void
end_service(void *user_data)
{
	struct link *link = user_data;

	g_clear_pointer(&link->service, service_free);
}

static gboolean
handle_connection(int listener, GIOCondition condition, gpointer data)
{
	struct link *link = data;
	int fd = accept4(listener, NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK);
	struct lines *other;

	if (fd >= 0 && !link->service) {
		link->service = service_new(fd, &link->config, &link->lockout, end_service, link);
	} else if (fd >= 0) {
		other = lines_open(fd, fd, NULL, NULL);
		lines_send(other, "broken", "Another sink is using mullion-miracast-link.", NULL);
		lines_close(other);
		close(fd);
	}
	return G_SOURCE_CONTINUE;
}

static gboolean
handle_signal(gpointer loop)
{
	g_main_loop_quit(loop);
	return G_SOURCE_CONTINUE;
}

int
main(int argc, char **argv)
{
	static struct link link;
	g_autoptr(GMainLoop) loop = g_main_loop_new(NULL, FALSE);
	g_autoptr(GError) error = NULL;
	int listener = -1;

	if (group_serve_as_script(argc, argv))
		return EXIT_SUCCESS;
	umask(0077);
	signal(SIGPIPE, SIG_IGN);
	g_unix_signal_add(SIGTERM, handle_signal, loop);
	g_unix_signal_add(SIGINT, handle_signal, loop);
	if (!read_flags(&link, argc, argv, &error) || (listener = open_socket(&link, &error)) < 0) {
		g_printerr("mullion-miracast-link: %s\n", error->message);
		return EXIT_FAILURE;
	}
	/* The end of a sink that has died must be seen before its successor's connection. */
	g_unix_fd_add_full(G_PRIORITY_LOW, listener, G_IO_IN, handle_connection, &link, NULL);
	g_print("mullion-miracast-link is ready on %s\n", link.address.sun_path);
	g_main_loop_run(loop);
	end_service(&link);
	unlink(link.address.sun_path);
	return EXIT_SUCCESS;
}
