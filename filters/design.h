/* Continuous filter shapes, and their rounding to taps. Distances are in input samples and
 * frequencies in cycles per input sample. */
#ifndef FILTERS_DESIGN_H
#define FILTERS_DESIGN_H

#include <complex.h>
#include <stdint.h>

enum { MAX_DESIGNED_TAPS = 128 };

double sinc(double x);

/* The Kaiser window, which is zero from |x| = 1. */
double kaiser(double x, double beta);

/* The Mitchell-Netravali cubics, from Catmull-Rom (softness 0) to the B-spline (1). */
double cubic(double x, double softness);

struct low_pass {
    double cutoff; /* where the gain is one half */
    double reach;  /* the impulse response is zero from this distance */
};

double low_pass_at(struct low_pass filter, double distance);

/* Any gain and phase, up to an edge that is as sharp as the reach allows: 54 dB down at 1.7 / reach
 * past the cutoff. The cutoff may lie above 0.5, to read between samples. */
struct shaped_filter {
    struct low_pass edge;
    double complex (*response)(double frequency, const void *context); /* NULL is flat */
    const void *context;
};

/* The weights that read it around position `centre`, counted from weight 0. */
void shaped_filter_weights(double *weights, int count, struct shaped_filter filter, double centre);

/* Rounds weights to taps that sum to exactly TAP_ONE, so that a flat field stays flat. */
void round_taps_to_unity(int16_t *taps, const double *weights, int count);

/* Tilts weights until they balance at `centre`, so that a ramp is read at exactly that place. */
void centre_weights(double *weights, int count, double centre);

/* Up to MAX_DESIGNED_TAPS taps that read `filter` around position `centre`, counted from tap 0. */
void low_pass_taps(int16_t *taps, int count, struct low_pass filter, double centre);

/* The gain at `frequency` of taps that are symmetric about `centre`. */
double taps_response(const int16_t *taps, int count, double centre, double frequency);

/* The x in low..high where a rising function crosses zero, or the nearer end. */
double solve_rising(double (*function)(double x, const void *context), const void *context,
                    double low, double high);

#endif
