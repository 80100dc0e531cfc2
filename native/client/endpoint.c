#include "endpoint.h"

#include <errno.h>
#include <netdb.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#define SCHEME_LENGTH 6
/* libzmq closes a socket in the background, so a port that was just given up may still be held. */
#define IN_USE_TIMEOUT_MS 250

struct tcp_address {
	char host[256];
	char port[8];
};

static bool
has_scheme(const char *url, const char *scheme)
{
	return strncmp(url, scheme, SCHEME_LENGTH) == 0;
}

bool
endpoint_takes_any_port(const char *url)
{
	const char *port = strrchr(url, ':');

	return has_scheme(url, "tcp://") && (strcmp(port, ":*") == 0 || strcmp(port, ":0") == 0);
}

static bool
parse_tcp(const char *url, struct tcp_address *address)
{
	int end = 0;

	if (sscanf(url, "tcp://[%255[^]]]:%5[0-9*]%n", address->host, address->port, &end) != 2 &&
	    sscanf(url, "tcp://%255[^:/]:%5[0-9*]%n", address->host, address->port, &end) != 2)
		return false;
	if (strchr(address->port, '*'))
		return !url[end] && !address->port[1];
	return !url[end] && atol(address->port) <= 65535;
}

static void
format_tcp(const struct tcp_address *address, char url[ENDPOINT_SIZE])
{
	snprintf(url, ENDPOINT_SIZE, strchr(address->host, ':') ? "tcp://[%s]:%s" : "tcp://%s:%s",
	         address->host, address->port);
}

/* IPv4 first, as libzmq does. For freeaddrinfo; NULL if the host is unknown. */
static struct addrinfo *
look_up(const char *host)
{
	struct addrinfo hints = { .ai_socktype = SOCK_DGRAM }, *found;

	hints.ai_family = strchr(host, ':') ? AF_INET6 : AF_INET;
	/* A box may have no /etc/hosts. */
	if (strcmp(host, "localhost") == 0)
		host = "127.0.0.1";
	return getaddrinfo(host, "9", &hints, &found) == 0 ? found : NULL;
}

static void
set_host(struct tcp_address *address, const void *from, socklen_t size)
{
	getnameinfo(from, size, address->host, sizeof address->host, NULL, 0, NI_NUMERICHOST);
}

/* This machine's address on the way to Mullion. Connecting a UDP socket sends nothing. */
static void
set_own_host(struct tcp_address *address, const struct route *route)
{
	struct tcp_address mullion;
	struct addrinfo *found =
	        parse_tcp(route->endpoint, &mullion) ? look_up(mullion.host) : NULL;
	struct sockaddr_storage own;
	socklen_t size = sizeof own;
	int fd;

	strcpy(address->host, "127.0.0.1");
	if (!found)
		return;
	fd = socket(found->ai_family, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	if (fd >= 0 && connect(fd, found->ai_addr, found->ai_addrlen) == 0 &&
	    getsockname(fd, (struct sockaddr *)&own, &size) == 0)
		set_host(address, &own, size);
	if (fd >= 0)
		close(fd);
	freeaddrinfo(found);
}

static code_t
cannot_listen(const char *url, int error)
{
	if (error == ENODEV || error == EADDRNOTAVAIL)
		return outcome(WB_API_ERR_INVALID_URL,
		               "Cannot listen on %s: the host must be this machine, where the "
		               "events are to come.",
		               url);
	return outcome(WB_API_ERR_SYSTEM_ERROR, "Cannot listen on %s (%s).", url,
	               zmq_strerror(error));
}

static code_t
bind_tcp(struct wire *wire, struct tcp_address *address, const struct route *route,
         char announced[ENDPOINT_SIZE])
{
	/* libzmq binds an address or an interface, but no name. */
	struct addrinfo *found = strcmp(address->host, "*") == 0 ? NULL : look_up(address->host);
	int64_t deadline_ms = now_ms() + IN_USE_TIMEOUT_MS;
	size_t size = ENDPOINT_SIZE;

	if (found) {
		set_host(address, found->ai_addr, found->ai_addrlen);
		freeaddrinfo(found);
	}
	format_tcp(address, announced);
	wire_set(wire, ZMQ_IPV6,
	         strchr(announced, '[') ||
	                 (strcmp(address->host, "*") == 0 && strchr(route->endpoint, '[')));
	while (zmq_bind(wire->socket, announced) < 0) {
		if (errno != EINTR && (errno != EADDRINUSE || now_ms() > deadline_ms))
			return cannot_listen(announced, errno);
		poll(NULL, 0, 2);
	}

	zmq_getsockopt(wire->socket, ZMQ_LAST_ENDPOINT, announced, &size);
	parse_tcp(announced, address);
	if (strcmp(address->host, "0.0.0.0") == 0 || strcmp(address->host, "::") == 0)
		set_own_host(address, route);
	format_tcp(address, announced);
	return WB_API_SUCCESS;
}

/* libzmq deletes whatever is at the path, be it a live socket or somebody's file. */
static bool
is_free(const struct sockaddr_un *address)
{
	struct stat status;
	bool is_refused;
	int fd;

	if (lstat(address->sun_path, &status) < 0)
		return true;
	if (!S_ISSOCK(status.st_mode) ||
	    (fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0)) < 0)
		return false;
	is_refused = connect(fd, (const struct sockaddr *)address, sizeof *address) < 0 &&
	             errno == ECONNREFUSED;
	close(fd);
	return is_refused;
}

static code_t
bind_ipc(struct wire *wire, const char *path, char announced[ENDPOINT_SIZE])
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	/* Mullion has a working folder of its own. */
	char *folder = *path == '/' || *path == '@' ? NULL : getcwd(NULL, 0);
	size_t length = snprintf(address.sun_path, sizeof address.sun_path, "%s%s%s",
	                         folder ? folder : "", folder ? "/" : "", path);

	free(folder);
	if (length >= sizeof address.sun_path)
		return outcome(WB_API_ERR_INVALID_URL,
		               "rpczUrlString's path must have at most %zu bytes.",
		               sizeof address.sun_path - 1);
	snprintf(announced, ENDPOINT_SIZE, "ipc://%s", address.sun_path);
	if (*path != '@' && !is_free(&address))
		return cannot_listen(announced, EADDRINUSE);
	while (zmq_bind(wire->socket, announced) < 0) {
		if (errno != EINTR)
			return cannot_listen(announced, errno);
	}
	return WB_API_SUCCESS;
}

code_t
endpoint_bind(struct wire *wire, const char *url, const struct route *route,
              char announced[ENDPOINT_SIZE])
{
	struct tcp_address address;

	if (has_scheme(url, "ipc://") && url[SCHEME_LENGTH])
		return bind_ipc(wire, url + SCHEME_LENGTH, announced);
	if (parse_tcp(url, &address))
		return bind_tcp(wire, &address, route, announced);
	return outcome(WB_API_ERR_INVALID_URL,
	               "rpczUrlString must be tcp://HOST:PORT, ipc://PATH or empty, not \"%.60s\".",
	               url);
}

void
endpoint_remove_file(const char *announced)
{
	if (has_scheme(announced, "ipc://") && announced[SCHEME_LENGTH] == '/')
		unlink(announced + SCHEME_LENGTH);
}
