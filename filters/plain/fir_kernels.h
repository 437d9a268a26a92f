/* The kernels that filter with a set of taps, in plain C. */
#ifndef FILTERS_PLAIN_FIR_KERNELS_H
#define FILTERS_PLAIN_FIR_KERNELS_H

#include "filters/plain/arithmetic.h"

static void blend_rows(int16_t *dst, const int16_t *const *rows, const int16_t *taps, int tap_count,
                       int count)
{
    for (int i = 0; i < count; i += BLOCK) {
        int32_t sums[BLOCK] = {0};
        for (int t = 0; t < tap_count; t += 2)
            accumulate(sums, rows[t] + i, rows[t + 1] + i, 1, taps + t);
        round_block(dst + i, sums);
    }
}

static inline void filter_row(int16_t *dst, const int16_t *src, int stride, const int16_t *taps,
                              int tap_count, int count)
{
    for (int i = 0; i < count; i += BLOCK) {
        int32_t sums[BLOCK] = {0};
        for (int t = 0; t < tap_count; t += 2)
            accumulate(sums, src + i * stride + t, src + i * stride + t + 1, stride, taps + t);
        round_block(dst + i, sums);
    }
}

static void convolve(int16_t *dst, const int16_t *src, const int16_t *taps, int tap_count,
                     int count)
{
    filter_row(dst, src, 1, taps, tap_count, count);
}

static void add_convolved(int16_t *dst, const int16_t *base, const int16_t *src,
                          const int16_t *taps, int tap_count, int count)
{
    for (int i = 0; i < count; i += BLOCK) {
        int16_t sums[BLOCK];
        filter_row(sums, src + i, 1, taps, tap_count, BLOCK);
        for (int j = 0; j < BLOCK; j++)
            dst[i + j] = add_saturated(base[i + j], sums[j]);
    }
}

static void halve(int16_t *dst, const int16_t *src, const int16_t *taps, int tap_count, int count)
{
    filter_row(dst, src, 2, taps, tap_count, count);
}

#endif
