/* The kernels that filter floats, in plain C. */
#ifndef FILTERS_PLAIN_FLOAT_KERNELS_H
#define FILTERS_PLAIN_FLOAT_KERNELS_H

#include "filters/plain/arithmetic.h"

static inline void convolve_some(float *restrict dst, const float *src, const float *taps,
                                 int tap_count, int count)
{
    float sums[BLOCK] = {0};
    for (int t = 0; t < tap_count; t++)
        for (int i = 0; i < count; i++)
            sums[i] += taps[t] * src[i + t];
    memcpy(dst, sums, (size_t)count * sizeof *dst);
}

static void convolve_floats(float *dst, const float *src, const float *taps, int tap_count,
                            int count)
{
    int i = 0;
    for (; i + BLOCK <= count; i += BLOCK)
        convolve_some(dst + i, src + i, taps, tap_count, BLOCK);
    convolve_some(dst + i, src + i, taps, tap_count, count - i);
}

static void resample_floats(float *restrict dst, const float *src, const int32_t *places,
                            const float *taps, int tap_count, int count)
{
    for (int i = 0; i < count; i++) {
        const float *values = src + (places[i] >> SUBSTEP_BITS),
                    *set = taps + (places[i] & ((1 << SUBSTEP_BITS) - 1)) * tap_count;
        float sums[FLOAT_TAP_GROUP] = {0};
        for (int t = 0; t < tap_count; t += FLOAT_TAP_GROUP)
#pragma GCC unroll 1
            for (int lane = 0; lane < FLOAT_TAP_GROUP; lane++)
                sums[lane] += set[t + lane] * values[t + lane];
        dst[i] = ((sums[0] + sums[4]) + (sums[2] + sums[6])) +
                 ((sums[1] + sums[5]) + (sums[3] + sums[7]));
    }
}

#endif
