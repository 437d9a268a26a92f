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

static void convolve_two(int16_t *const dst[2], const int16_t *src, const int16_t *const taps[2],
                         int tap_count, int count)
{
    convolve(dst[0], src, taps[0], tap_count, count);
    convolve(dst[1], src, taps[1], tap_count, count);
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

static void double_row(int16_t *restrict dst, const int16_t *src, const int16_t *taps,
                       int tap_count, bool starts_between, int count)
{
    for (int i = 0; i < count; i += BLOCK) {
        int16_t between[BLOCK];
        filter_row(between, src + i, 1, taps, tap_count, BLOCK);
        const int16_t *after = src + i + tap_count / 2, *turns[] = {after - 1, between, after};
        for (int j = 0; j < BLOCK; j++) {
            dst[2 * (i + j)] = turns[starts_between][j];
            dst[2 * (i + j) + 1] = turns[starts_between + 1][j];
        }
    }
}

static void halve(int16_t *dst, const int16_t *src, const int16_t *taps, int tap_count, int count)
{
    filter_row(dst, src, 2, taps, tap_count, count);
}

#endif
