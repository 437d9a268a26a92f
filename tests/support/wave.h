/* A signal in millivolts, and the instruments that measure it. Times are in microseconds. */
#ifndef TESTS_SUPPORT_WAVE_H
#define TESTS_SUPPORT_WAVE_H

#include <complex.h>

#include "encoder/tvenc.h"
#include "tests/support/check.h"

/* One channel of an interleaved recording. */
struct wave {
    float *volts;
    size_t count;
    int stride;
    double rate_mhz;
};

/* Renders `frames` frames of one picture, which may be NULL, and returns the first channel. */
struct wave wave_render(tvenc_config config, const tvenc_picture *picture, int frames);

/* The same in the configuration's own sample type. The caller frees the result. */
uint8_t *render_bytes(tvenc_config config, const tvenc_picture *picture, int frames, size_t *size);

/* Reads a file of f32 samples. */
struct wave wave_load(const char *path, double rate_mhz, int channels);

struct wave wave_channel(struct wave first, int channel);
void wave_free(struct wave first);

double wave_sample(struct wave wave, int64_t index);

/* Between samples, as a reconstruction filter would give it. */
double wave_at(struct wave wave, double us);

double wave_mean(struct wave wave, double start_us, double length_us);

/* The greatest distance of any sample from `mv`. */
double wave_deviation(struct wave wave, double start_us, double length_us, double mv);

/* The first time from `start_us` at which the wave crosses `mv`; NAN if not within `length_us`. */
double wave_crossing(struct wave wave, double start_us, double length_us, double mv);

/* The best fit of level + a sin w + b cos w, where w is 0 at time 0. */
struct tone {
    double level;
    double complex vector; /* a + bi */
    double residual_rms;
};
struct tone wave_tone(struct wave wave, double start_us, double length_us, double mhz);

#endif
