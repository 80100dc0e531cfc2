#include "rtp-socket.h"

#include <errno.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

#include "failure.h"

/* A key frame comes in one burst. The kernel holds this down to net.core.rmem_max. */
#define RECEIVE_BUFFER_BYTES (4 << 20)
#define MAX_TRIES 64

union address {
	struct sockaddr any;
	struct sockaddr_in v4;
	struct sockaddr_in6 v6;
};

static in_port_t *
port_of(union address *address)
{
	return address->any.sa_family == AF_INET ? &address->v4.sin_port : &address->v6.sin6_port;
}

/* Gives the descriptor, or -1 with errno set. */
static int
open_once(int rtsp, guint wanted_port, guint *port)
{
	union address own, source;
	socklen_t length = sizeof own;
	int fd, size = RECEIVE_BUFFER_BYTES, cause;

	if (getsockname(rtsp, &own.any, &length) != 0 ||
	    getpeername(rtsp, &source.any, &length) != 0)
		return -1;
	*port_of(&own) = htons(wanted_port);
	/* To Linux, port 0 means any port; sources do not keep to the one that they announce. */
	*port_of(&source) = 0;
	fd = socket(own.any.sa_family, SOCK_DGRAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	if (fd < 0)
		return -1;
	if (bind(fd, &own.any, length) != 0 || connect(fd, &source.any, length) != 0 ||
	    getsockname(fd, &own.any, &length) != 0) {
		cause = errno;
		close(fd);
		errno = cause;
		return -1;
	}
	/* What came between the bind and the connect may be anyone's. */
	while (recv(fd, NULL, 0, 0) >= 0)
		continue;
	setsockopt(fd, SOL_SOCKET, SO_RCVBUF, &size, sizeof size);
	*port = ntohs(*port_of(&own));
	return fd;
}

GSocket *
rtp_socket_open(GSocket *rtsp, guint wanted_port, guint *port, GError **error)
{
	int fd = open_once(g_socket_get_fd(rtsp), wanted_port, port);

	/* RTP's ports are even, and some sources hold to that. */
	for (int tries = 1; fd >= 0 && wanted_port == 0 && *port % 2 && tries < MAX_TRIES;
	     tries++) {
		close(fd);
		fd = open_once(g_socket_get_fd(rtsp), 0, port);
	}
	if (fd >= 0)
		return g_socket_new_from_fd(fd, error);
	set_failure(error, "Cannot listen on miracast.rtp_port %u: %s.", wanted_port,
	            g_strerror(errno));
	return NULL;
}
