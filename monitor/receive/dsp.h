/* The receiver's arithmetic, in floating point. */
#ifndef MONITOR_RECEIVE_DSP_H
#define MONITOR_RECEIVE_DSP_H

#include <complex.h>
#include <stdbool.h>

#include "base/numbers.h"
#include "filters/kernels.h"
#include "filters/pool.h"
#include "filters/section.h"

/* Zeroed, with `margin` more on both sides; or NULL. */
float *float_row(struct pool *pool, int count, int margin);

/* taps[0] weighs the input `reach` samples before the output. */
struct fir {
    int reach;
    float *taps;
};

/* With unity gain, and half of it at `cutoff` cycles a sample. */
bool fir_low_pass(struct fir *fir, struct pool *pool, double cutoff, int reach);

/* The real and imaginary taps that give `response`, for -0.5 to 0.5 cycles a sample. */
bool fir_for_response(struct fir parts[2], struct pool *pool, int reach,
                      double complex (*response)(double frequency, const void *context),
                      const void *context);

/* Reads `reach` values beyond both ends. */
static inline void fir_run(const struct fir *fir, const struct kernels *kernels, float *dst,
                           const float *src, int count)
{
    kernels->convolve_floats(dst, src - fir->reach, fir->taps, 2 * fir->reach + 1, count);
}

/* A Butterworth low-pass filter, for values that come one at a time. */
struct smoother {
    int count;
    struct section sections[6];
};

/* `order` is even, and at most 12. */
struct smoother smoother_of(int order, double corner_hz, double rate_hz);
double smoother_run(struct smoother *smoother, double value);

/* For a pair of them. */
double complex smoother_run_both(struct smoother pair[2], double complex value);

/* Reads a row between its values. */
struct reconstructor {
    int reach, tap_count; /* the taps of each phase are padded with zeros */
    float *taps;
};

/* For reading at intervals of `step` samples; above 1, it keeps out what would alias. */
bool reconstructor_init(struct reconstructor *reconstructor, struct pool *pool, double step,
                        int lobes);
float reconstruct(const struct reconstructor *reconstructor, const float *row, double position);

/* The same at many places, which have SUBSTEP_BITS of fraction. It reads up to FLOAT_TAP_GROUP
 * values farther. */
static inline void reconstruct_row(const struct reconstructor *reconstructor,
                                   const struct kernels *kernels, float *dst, const float *row,
                                   const int32_t *places, int count)
{
    kernels->resample_floats(dst, row + 1 - reconstructor->reach, places, reconstructor->taps,
                             reconstructor->tap_count, count);
}

static inline double complex turned_by(double radians)
{
    return cos(radians) + I * sin(radians);
}

/* Reorders the values. 0 if there are none. */
double quantile(double *values, int count, double share);

/* A least-squares straight line. Starts zeroed. */
struct line_fit {
    double count, mean_x, mean_y, xx, xy;
};

void line_fit_add(struct line_fit *fit, double x, double y);
double line_fit_slope(const struct line_fit *fit);
double line_fit_at(const struct line_fit *fit, double x);

/* The least-squares fit of level + a sin w + b cos w. Starts zeroed. */
struct tone_fit {
    double count, level;
    double complex sum, squares, product;
};

/* `carrier` is turned_by(w). */
static inline void tone_fit_add(struct tone_fit *fit, double complex carrier, double value)
{
    fit->count++;
    fit->level += value;
    fit->sum += carrier;
    fit->squares += carrier * carrier;
    fit->product += value * carrier;
}

/* a + bi; 0 if the values are too few to tell. */
double complex tone_fit_phasor(const struct tone_fit *fit);

#endif
