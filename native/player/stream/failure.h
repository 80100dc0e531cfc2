/* Why a pipeline has failed, in words for the page. GStreamer's own may name the relay. */
#pragma once

#include <gst/gst.h>
#include <stdbool.h>

enum failure_kind {
	FAILURE_NONE,
	FAILURE_SERVER,
	/* The server has ignored a request for a range. */
	FAILURE_NO_RANGES,
	/* Segments have failed, though the server has refused none. */
	FAILURE_SEGMENTS,
	FAILURE_DATA,
	FAILURE_NO_DECODER,
	FAILURE_SOUND,
	/* Also anything else that is no fault of the stream's. */
	FAILURE_WINDOW,
};

struct failure {
	enum failure_kind kind;
	char text[100];
};

/* These keep the first failure, since the later ones follow from it. */
void failure_set(struct failure *failure, enum failure_kind kind, const char *text);
void failure_read(struct failure *failure, GstMessage *error);

bool failure_is_of_server(const struct failure *failure);
