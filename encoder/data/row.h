/* A row of data, made at a rate of its own, and brought to the samples of any line. */
#ifndef ENCODER_DATA_ROW_H
#define ENCODER_DATA_ROW_H

#include "encoder/plan/timeline.h"
#include "filters/picture/horizontal.h"

/* Where a row's values lie on the line. */
struct data_layout {
    double start_us, rate_hz;
    int count;
};

struct data_row {
    struct data_layout layout;
    struct horizontal_filter filter;
    int16_t *values; /* for the owner to fill in, in UNITS_PER_MV */
    int16_t *samples;
};

bool data_row_init(struct data_row *row, struct pool *pool, const struct plan *plan,
                   struct data_layout layout);

/* A whole line that holds a waveform which never changes. */
bool data_row_init_drawn(struct data_row *row, struct pool *pool, const struct plan *plan,
                         double (*mv_at)(double us, const void *context), const void *context);

/* Returns a whole line of samples, valid until the next call. */
const int16_t *data_row_samples(const struct data_row *row, const struct plan *plan, int phase);

#endif
