#include "media.h"

#include <math.h>

static void
update_duration(struct media *media, GstElement *playbin)
{
	gint64 duration;

	if (gst_element_query_duration(playbin, GST_FORMAT_TIME, &duration) && duration > 0)
		media->duration = (double)duration / GST_SECOND;
	else if (media->duration == 0)
		media->duration = INFINITY;
}

static void
update_seeking(struct media *media, GstElement *playbin)
{
	g_autoptr(GstQuery) query = gst_query_new_seeking(GST_FORMAT_TIME);
	gboolean can_seek;
	gint64 start, end;

	if (!gst_element_query(playbin, query))
		return;
	gst_query_parse_seeking(query, NULL, &can_seek, &start, &end);
	media->seekable_start = (double)MAX(start, 0) / GST_SECOND;
	media->seekable_end =
	        isfinite(media->duration) ? media->duration : (double)end / GST_SECOND;
	media->can_seek = can_seek && media->seekable_end > media->seekable_start;
}

void
media_update(struct media *media, struct pipeline *pipeline)
{
	enum source_kind kind = source_get_kind(pipeline->source);
	double progress = source_get_progress(pipeline->source);

	update_duration(media, pipeline->playbin);
	update_seeking(media, pipeline->playbin);
	picture_get_size(pipeline->picture, &media->width, &media->height);
	/* tsdemux claims that it can seek, whatever its source says. */
	media->can_seek = media->can_seek && kind != SOURCE_SEQUENTIAL;
	media->can_loop = media->can_seek && kind == SOURCE_RANDOM_ACCESS;
	media->is_live = isinf(media->duration) && progress < 0;
	if (kind == SOURCE_SEGMENTS)
		media->buffered_end =
		        pipeline_get_position(pipeline) + source_get_lead(pipeline->source);
	else if (isfinite(media->duration))
		media->buffered_end = MAX(progress, 0) * media->duration;
	media->buffered_end = MIN(media->buffered_end, media->duration);
}
