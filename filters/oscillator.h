/* A 32-bit phase accumulator, and quadrature modulation on it. */
#ifndef FILTERS_OSCILLATOR_H
#define FILTERS_OSCILLATOR_H

#include "filters/kernels.h"
#include "filters/pool.h"

#define TURN 0x1p32

struct rotation {
    double cosine, sine;
};

struct oscillator {
    const struct kernels *kernels;
    int16_t *sine, *cosine;                 /* of a line that starts at phase 0 */
    struct rotation coarse[256], fine[256]; /* by the phase's first and second byte */
};

/* For lines of up to `count` samples, with `step` of phase from one to the next. */
bool oscillator_init(struct oscillator *oscillator, struct pool *pool,
                     const struct kernels *kernels, uint32_t step, int count);

static inline struct rotation oscillator_rotation(const struct oscillator *oscillator,
                                                  uint32_t phase)
{
    uint32_t rounded = (phase + 0x8000) >> 16;
    struct rotation a = oscillator->coarse[rounded >> 8], b = oscillator->fine[rounded & 0xFF];
    return (struct rotation){a.cosine * b.cosine - a.sine * b.sine,
                             a.sine * b.cosine + a.cosine * b.sine};
}

/* Adds U sin w + V cos w to samples[first..first + count), from two rows that start at `first`.
 * `start` is the phase of sample 0. `to_uv` holds each row's share of U and of V, a vector shorter
 * than 1. */
void oscillator_modulate(const struct oscillator *oscillator, struct rotation start,
                         int16_t *samples, const int16_t *const rows[2], const double to_uv[2][2],
                         int first, int count);

#endif
