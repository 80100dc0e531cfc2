/* What a pipeline tells of its stream. Times are in seconds, by the pipeline's clock. */
#pragma once

#include "pipeline.h"

struct media {
	/* INFINITY if it is unknown. */
	double duration;
	long width, height;
	bool is_live, can_seek;
	/* It can go round by itself, with no gap. */
	bool can_loop;
	double seekable_start, seekable_end, buffered_end;
};

/* Only once the pipeline has prerolled. What it cannot tell at the moment stays as it is. */
void media_update(struct media *media, struct pipeline *pipeline);
