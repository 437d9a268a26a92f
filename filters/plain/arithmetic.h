/* The steps that the plain kernels share. */
#ifndef FILTERS_PLAIN_ARITHMETIC_H
#define FILTERS_PLAIN_ARITHMETIC_H

#include <string.h>

#include "base/numbers.h"
#include "filters/kernels.h"

/* These keep to 16 bits where they can, which is what lets a compiler vectorise the loops well. */
static inline int16_t least(int16_t a, int16_t b)
{
    return (int16_t)(a < b ? a : b);
}

static inline int16_t greatest(int16_t a, int16_t b)
{
    return (int16_t)(a > b ? a : b);
}

static inline int16_t add_saturated(int16_t a, int16_t b)
{
    int16_t lowest = (int16_t)(INT16_MIN - least(a, 0)),
            highest = (int16_t)(INT16_MAX - greatest(a, 0));
    return (int16_t)(a + least(greatest(b, lowest), highest));
}

/* saturate16(sum >> TAP_BITS), from the sum's two halves. */
static inline int16_t shed_fraction(int32_t sum)
{
    enum { SPARE_BITS = 16 - TAP_BITS, LIMIT = INT16_MAX >> SPARE_BITS };
    int16_t high = (int16_t)(sum >> 16), within = (int16_t)(sum >> TAP_BITS);
    return (int16_t)(high > LIMIT ? INT16_MAX : high < -LIMIT - 1 ? INT16_MIN : within);
}

/* The product with GAIN_BITS of fraction, rounded; from its two halves. */
static inline int16_t scale(int16_t value, int16_t gain)
{
    int16_t high = (int16_t)(value * gain >> 16);
    uint16_t low = (uint16_t)((unsigned)value * (unsigned)gain);
    return (int16_t)(2 * high + (((low >> 14) + 1) >> 1));
}

static inline void accumulate(int32_t *sums, const int16_t *first, const int16_t *second,
                              int stride, const int16_t taps[2])
{
    for (int i = 0; i < BLOCK; i++)
        sums[i] += first[i * stride] * taps[0] + second[i * stride] * taps[1];
}

static inline void round_block(int16_t *dst, const int32_t *sums)
{
    for (int i = 0; i < BLOCK; i++)
        dst[i] = shed_fraction(sums[i] + TAP_ONE / 2);
}

#endif
