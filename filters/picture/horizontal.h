/* Takes a row of pixels to output samples, at any ratio and within a bandwidth.
 *
 *     repeat pixels -> halve, as often as needed -> low-pass and delay -> resample
 *
 * Stages that would change nothing are left out. The delay makes up for the line's phase, so that
 * one resampler table serves every line. */
#ifndef FILTERS_PICTURE_HORIZONTAL_H
#define FILTERS_PICTURE_HORIZONTAL_H

#include "filters/kernels.h"
#include "filters/pool.h"

/* A bandwidth of this many cycles a pixel is all that a row holds, and needs no filter. */
#define FULL_BANDWIDTH (4.0 / 9)

enum { MAX_HORIZONTAL_STAGES = 20 };

struct horizontal_spec {
    int width;
    int count;         /* output samples; a flat filter may write a block more */
    double origin;     /* the pixel, perhaps fractional, that lies on output sample 0 at phase 0 */
    double step;       /* pixels for each sample */
    double bandwidth;  /* the -3 dB point in cycles a sample, at most FULL_BANDWIDTH */
    bool gentle;       /* roll off slowly, with little ringing */
    bool is_flat;      /* stay flat almost to that bandwidth, and let it lie higher */
    bool nearest;      /* keep the pixels square-edged */
    bool past_nyquist; /* meet a bandwidth up to half the pixel rate, at the cost of some images */
    bool phased;       /* phases other than 0 will be asked for */
    bool black_left, black_right; /* what lies beyond the row: black, or else its end pixel */
};

struct horizontal_stage {
    bool halves;
    int tap_count;
    int taps_per_phase; /* 0 when all phases share their taps */
    int16_t *taps;
    int first, count;    /* the outputs that the next stage needs */
    int16_t *outputs[2]; /* for each of two rows, from output `first` */
};

struct horizontal_filter {
    struct horizontal_spec spec;
    int margin; /* the filter overwrites this many pixels on both sides of its input */
    int repeat;
    int16_t *repeated[2];
    int first_pixel, end_pixel; /* the input that is needed, after repeating */
    int stage_count;
    struct horizontal_stage stages[MAX_HORIZONTAL_STAGES];
    enum last_step { COPIES, RESAMPLES, DOUBLES } last_step;
    struct resampler_table table;
    /* In doubling, the only stage makes what lies between the pixels, and the two take turns. */
    bool starts_between;
    int begin, end; /* the samples that the picture reaches; the others are never written */
};

bool horizontal_filter_init(struct horizontal_filter *filter, struct pool *pool,
                            const struct horizontal_spec *spec);

void horizontal_filter_run(const struct horizontal_filter *filter, const struct kernels *kernels,
                           int16_t *samples, int16_t *pixels, int phase);

void horizontal_filter_run_two(const struct horizontal_filter *filter,
                               const struct kernels *kernels, int16_t *const samples[2],
                               int16_t *const pixels[2], int phase);

#endif
