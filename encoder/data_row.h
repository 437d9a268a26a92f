/* Brings a row of data, made at a rate of its own, to the samples of a line. */
#ifndef ENCODER_DATA_ROW_H
#define ENCODER_DATA_ROW_H

#include "encoder/raster.h"
#include "encoder/timeline.h"
#include "filters/horizontal.h"

enum { MAX_DATA_VALUES = 8192, DATA_ROW_LAYOUTS = 12 };

/* Where a row's values lie on the line. */
struct data_layout {
    double start_us, rate_hz;
    int count;
};

/* Keeps a filter for each of the latest layouts. Starts zeroed, but for the plan. */
struct data_resampler {
    const struct plan *plan;
    struct pool pool;
    int count;
    struct known_layout {
        struct data_layout layout;
        struct horizontal_filter filter;
        int16_t *values, *samples;
    } known[DATA_ROW_LAYOUTS];
};

/* Returns a whole line of samples, valid until the next call; NULL when memory runs out. */
const int16_t *data_resample(struct data_resampler *resampler, const tvenc_line *data, int phase);

/* Copies and checks a caller's array of lines. */
tvenc_status data_lines_accept(tvenc_line lines[TVENC_MAX_DATA_LINES], const tvenc_frame *frame,
                               const struct plan *plan, const struct line_role *roles,
                               tvenc_error *error);

void data_resampler_release(struct data_resampler *resampler);

#endif
