/* A gain along a row that is nowhere above what a sample asked for, and changes too smoothly to
 * widen the spectrum much. */
#ifndef FILTERS_PICTURE_DIMMER_H
#define FILTERS_PICTURE_DIMMER_H

#include "filters/kernels.h"
#include "filters/pool.h"

struct dimmer {
    const struct kernels *kernels;
    int count;
    int cell_bits; /* the gain is a B-spline, with a knot every 2^cell_bits samples */
    /* What each QUAD asks for, which the owner lowers with the kernels that fit gains. */
    int16_t *squares;
    int16_t *knots, *gains;
    struct resampler_table table;
    int run_count;
    struct dimmed_run {
        int first, end;
    } * runs; /* the samples that were changed the last time, in whole blocks */
};

/* For rows of `count` samples, in whole blocks. A step in the gain takes about `rise_samples`. */
bool dimmer_init(struct dimmer *dimmer, struct pool *pool, const struct kernels *kernels, int count,
                 double rise_samples);

/* Of one of the runs of the last time; INT16_MAX is 1. */
int16_t dimmer_least_gain(const struct dimmer *dimmer, struct dimmed_run run);

void dimmer_forget(const struct dimmer *dimmer);

/* Dims the rows in place, and forgets what was asked. */
void dimmer_apply(struct dimmer *dimmer, int16_t *const *rows, int row_count);

#endif
