/* The kernels that make and modulate carriers, in plain C. */
#ifndef FILTERS_PLAIN_CARRIER_KERNELS_H
#define FILTERS_PLAIN_CARRIER_KERNELS_H

#include "filters/plain/arithmetic.h"

static void modulate(int16_t *restrict dst, const int16_t *u, const int16_t *v, const int16_t *sine,
                     const int16_t *cosine, const int16_t *m, int count)
{
    for (int i = 0; i < count; i++) {
        int16_t u_carrier = (int16_t)(scale(sine[i], m[0]) + scale(cosine[i], m[1]));
        int16_t v_carrier = (int16_t)(scale(sine[i], m[2]) + scale(cosine[i], m[3]));
        dst[i] =
            add_saturated(dst[i], add_saturated(scale(u[i], u_carrier), scale(v[i], v_carrier)));
    }
}

static inline int16_t cosine_of(int16_t phase)
{
    int16_t rest = (int16_t)(QUARTER_TURN - greatest(phase, saturate16(-phase)));
    int16_t x = add_saturated(rest, rest), square = scale(x, x);
    int16_t sum = (int16_t)(SINE_X5 + scale(square, SINE_X7));
    sum = (int16_t)(SINE_X3 + scale(square, sum));
    sum = (int16_t)(SINE_X1 + scale(square, sum));
    return add_saturated(x, scale(x, sum));
}

static void rotate(int16_t *restrict cosine, int16_t *restrict sine, const int16_t *phases,
                   int16_t amplitude, int count)
{
    for (int i = 0; i < count; i++) {
        cosine[i] = scale(cosine_of(phases[i]), amplitude);
        sine[i] = scale(cosine_of((int16_t)(phases[i] - QUARTER_TURN)), amplitude);
    }
}

static void add_carrier(int16_t *const iq[2], const struct phased_carrier *carrier,
                        const int16_t *points, int16_t turn, int count)
{
    for (int block = 0; block < count; block += BLOCK, points += 2) {
        int16_t phases[BLOCK], parts[2][BLOCK], before = (int16_t)(points[0] - points[1]),
                                                after = (int16_t)(points[2] - points[1]);
        for (int i = 0; i < BLOCK; i++)
            phases[i] = (int16_t)(carrier->steady[block + i] + turn + points[1] +
                                  scale(before, carrier->weights[0][i]) +
                                  scale(after, carrier->weights[1][i]));
        rotate(parts[0], parts[1], phases, carrier->amplitude, BLOCK);
        for (int part = 0; part < 2; part++)
            for (int i = 0; i < BLOCK; i++)
                iq[part][block + i] = add_saturated(iq[part][block + i], parts[part][i]);
    }
}

static void modulate_frequency(int16_t *restrict dst, const int16_t *deviations,
                               const struct frequency_modulation *how, int count)
{
    uint32_t phase = how->phase;
    for (int i = 0; i < count; i++) {
        uint32_t half =
            (uint32_t)(least(greatest(deviations[i], how->lowest), how->highest) * how->half_gain);
        dst[i] = (int16_t)((phase + half) >> 16);
        phase += how->step + 2 * half;
    }
    for (int i = 0; i < count; i++)
        dst[i] = cosine_of(dst[i]);
}

#endif
