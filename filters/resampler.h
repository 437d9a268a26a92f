/* Polyphase interpolation of a row at evenly spaced positions. */
#ifndef FILTERS_RESAMPLER_H
#define FILTERS_RESAMPLER_H

#include "filters/kernels.h"
#include "filters/pool.h"

/* The farthest apart, in pixels, that the kernels' shuffles let two samples lie. */
#define MAX_RESAMPLER_STEP 2.0

struct interpolator {
    int tap_count;   /* 8: a windowed sinc, flat to 0.3 cycles a pixel; 4: a cubic */
    double softness; /* of the cubic */
    double widening; /* how far the sinc's cutoff lies above 0.5 cycles a pixel */
};

/* The gain at `frequency` cycles a pixel. */
double interpolator_response(struct interpolator shape, double frequency);

/* A table for `count` samples, sample i being read at pixel origin + i * step. */
bool resampler_table_init(struct resampler_table *table, struct pool *pool,
                          struct interpolator shape, double origin, double step, int count);

#endif
