/* The kernels that resample, in plain C. */
#ifndef FILTERS_PLAIN_RESAMPLER_KERNELS_H
#define FILTERS_PLAIN_RESAMPLER_KERNELS_H

#include "filters/plain/arithmetic.h"

/* Left as a loop, the eight products become one vector operation. */
static inline void resample_group(int16_t *restrict dst, const int16_t *src,
                                  const struct resampler_group *group)
{
    int32_t sums[16];
    for (int i = 0; i < 16; i++) {
        const int16_t *pixels = src + group->quad_start[0] + group->pixels[i][0];
        int32_t sum = 0;
#pragma GCC unroll 1
        for (int t = 0; t < MAX_RESAMPLER_TAPS; t++)
            sum += pixels[t] * group->taps_by_sample[i][t];
        sums[i] = sum;
    }
    for (int i = 0; i < 16; i++)
        dst[i] = shed_fraction(sums[i] + TAP_ONE / 2);
}

static void resample(int16_t *dst, const int16_t *src, const struct resampler_table *table,
                     int count)
{
    for (int i = 0, group = 0; i < count; i += 16) {
        resample_group(dst + i, src, &table->groups[group]);
        if (++group == table->group_count) {
            group = 0;
            src += table->advance;
        }
    }
}

static void resample_two(int16_t *first_dst, int16_t *second_dst, const int16_t *const src[2],
                         const struct resampler_table *table, int count)
{
    resample(first_dst, src[0], table, count);
    resample(second_dst, src[1], table, count);
}

#endif
