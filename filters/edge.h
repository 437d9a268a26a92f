/* Gaussian edges, placed between samples. They never overshoot, and are slowed where the sample
 * rate could not carry them. Positions count SUBSAMPLES to a sample and mark the 50% point. */
#ifndef FILTERS_EDGE_H
#define FILTERS_EDGE_H

#include "filters/kernels.h"
#include "filters/pool.h"

struct edge {
    int reach; /* an edge shapes this many samples on each side */
    int width; /* of each row of the tables, which is what a call may touch */
    /* By sub-sample position: the shaped edge less a hard one; the edge itself; its inverse. */
    int16_t *softening, *rising, *falling;
};

/* `rise_samples` is from 10% to 90%. Zero gives a hard edge. */
bool edge_init(struct edge *edge, struct pool *pool, double rise_samples);

/* Adds `height` to the row from `start` to `end`. */
void edge_add_pulse(const struct edge *edge, const struct kernels *kernels, int16_t *row, int start,
                    int end, int16_t height);

/* Fades the row in at `start` and out at `end`, and zeroes the rest of row[0..count). */
void edge_gate(const struct edge *edge, const struct kernels *kernels, int16_t *row, int count,
               int start, int end);

#endif
