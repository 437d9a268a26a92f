/* Taps that come nearest to a wanted response, by least squares. Frequencies are in cycles a
 * sample. */
#ifndef FILTERS_FITTING_H
#define FILTERS_FITTING_H

#include <stdbool.h>

#include "filters/design.h"
#include "filters/pool.h"

enum { FITTED_POINTS = 96 };

struct fitted_point {
    double frequency, gain, weight;
};

/* Serves every delay, for one response and length. */
struct fitter {
    const struct fitted_point *points;
    int tap_count;
    double *factor;                    /* Cholesky's, of the normal equations */
    double (*waves)[FITTED_POINTS][2]; /* the cosine and sine at each tap */
};

/* `points` must outlive it. False when memory runs out. */
bool fitter_init(struct fitter *fitter, struct pool *pool,
                 const struct fitted_point points[FITTED_POINTS], int tap_count);

/* Taps of unity gain that read around position `centre`, counted from tap 0. */
void fitter_make_taps(const struct fitter *fitter, int16_t *taps, double centre);

#endif
