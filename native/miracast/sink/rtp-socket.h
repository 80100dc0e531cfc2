#pragma once

#include <gio/gio.h>

/*
 * A UDP socket at this end of the RTSP connection, for which the kernel drops all that does not
 * come from the other end's address. If the wanted port is 0, it takes a free one.
 */
GSocket *rtp_socket_open(GSocket *rtsp, guint wanted_port, guint *port, GError **error);
