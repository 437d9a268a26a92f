/* The forms that a standard's raster takes. */
#ifndef ENCODER_STANDARDS_RASTER_FORMS_H
#define ENCODER_STANDARDS_RASTER_FORMS_H

#include "encoder/standards/standards.h"

/* `frame_lines` may be 0, for the usual count. */
tvenc_status raster_of_standard(struct raster *raster, const struct standard *standard,
                                bool progressive, int frame_lines, tvenc_error *error);

tvenc_ratio standard_pixel_clock_hz(const struct standard *standard);

/* Makes the analog picture the digital one, with no half lines. */
void raster_keep_digital_picture(struct raster *raster);

/* At its own pixel clock a computer's signal is the graphics card's: each sample is one pixel, and
 * stands for the whole of it. Returns whether that is so. */
bool raster_fit_to_signal(struct raster *raster, bool is_digital, bool is_at_pixel_clock);

#endif
