/* The television rasters that the standards share. */
#ifndef ENCODER_STANDARDS_RASTERS_H
#define ENCODER_STANDARDS_RASTERS_H

#include "encoder/standards/standards.h"

extern const struct raster LINES_525, LINES_625, LINES_627, LINES_405, LINES_819, LINES_480P,
    LINES_483P, LINES_576P, LINES_720P, LINES_1080I, LINES_1080P, LINES_1250I, LINES_1250P;

#endif
