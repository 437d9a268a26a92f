/* For a device whose DACs take fewer bits than an s16 has, and take the low ones. */
#ifndef FORMATS_OUTPUT_SCALED_SINK_H
#define FORMATS_OUTPUT_SCALED_SINK_H

#include "formats/output/sink.h"

/* Takes over `inner`, which is NULL after a failure. For a `full_scale` of 0 it is the result. */
struct sink *scaled_sink_around(struct sink *inner, int full_scale, struct fault *fault);

#endif
