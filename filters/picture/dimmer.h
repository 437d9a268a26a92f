/* A gain along a row that is nowhere above what a sample asked for, and changes too smoothly to
 * widen the spectrum much. */
#ifndef FILTERS_PICTURE_DIMMER_H
#define FILTERS_PICTURE_DIMMER_H

#include "filters/kernels.h"
#include "filters/pool.h"

struct dimmer {
    int count;
    int cell_bits; /* the gain is a B-spline, with a knot every 2^cell_bits samples */
    int16_t *knots, *gains;
    bool is_asked, *spans_asked; /* each span is a round of the table */
    struct resampler_table table;
};

/* For rows of `count` samples, in whole blocks. A step in the gain takes about `rise_samples`. */
bool dimmer_init(struct dimmer *dimmer, struct pool *pool, int count, double rise_samples);

/* For the block that starts at sample `first`. The squares run from 0 to INT16_MAX, which is 1. */
void dimmer_ask(struct dimmer *dimmer, int first, const int16_t squared_gains[BLOCK]);

/* Whether what was asked so far changes any sample from `first` to before `end`. */
bool dimmer_will_touch(const struct dimmer *dimmer, int first, int end);

/* Dims the rows in place, and forgets what was asked. */
void dimmer_apply(struct dimmer *dimmer, const struct kernels *kernels, int16_t *const *rows,
                  int row_count);

#endif
