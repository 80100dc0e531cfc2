/* Decodes H.264 and shows each frame as soon as it is there. */
#pragma once

#include "formats.h"
#include "pipeline.h"

struct picture *picture_new(const struct formats *formats, const struct pipeline_listener *listener,
                            GError **error);
/* Takes the content of one PES packet, from one thread at a time. */
void picture_feed(struct picture *picture, GstBuffer *buffer);
void picture_free(struct picture *picture);
