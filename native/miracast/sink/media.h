/* Takes a source's RTP, and splits its MPEG-TS into picture and sound. */
#pragma once

#include <gio/gio.h>

#include "formats.h"
#include "pipeline.h"
#include "settings.h"

/* Listens at this end of the RTSP connection, and only to the other end's address. */
struct media *media_start(GSocket *rtsp, const struct settings *settings,
                          const struct formats *formats, const struct pipeline_listener *listener,
                          GError **error);
guint media_port(const struct media *media);
void media_free(struct media *media);
