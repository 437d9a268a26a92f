/* Rasters that are counted in whole pixels. */
#ifndef ENCODER_STANDARDS_MODELINE_H
#define ENCODER_STANDARDS_MODELINE_H

#include "encoder/standards/standards.h"

/* Line 1 is the first of the vertical sync. */
tvenc_status raster_from_modeline(struct raster *raster, const tvenc_modeline *modeline,
                                  tvenc_error *error);

#endif
