/* GStreamer's decoders, in the order in which to try them. */
#pragma once

#include <gst/gst.h>
#include <stdbool.h>

bool decoder_is_hardware(gconstpointer factory);
/* Older GStreamers give no rank to vah264dec, nor to a second GPU's varenderD129h264dec. */
void decoders_rank_va(void);
/* The factories for these caps, the best first. Give them to gst_plugin_feature_list_free. */
GList *decoders_list(const char *media, bool prefers_hardware);
/* A hardware decoder knows its limits only once it has opened its device. NULL if it cannot. */
GstCaps *decoder_query(GstElementFactory *factory);
