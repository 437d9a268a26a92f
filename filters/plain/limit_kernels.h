/* The kernels that hold values to limits, in plain C. */
#ifndef FILTERS_PLAIN_LIMIT_KERNELS_H
#define FILTERS_PLAIN_LIMIT_KERNELS_H

#include "filters/plain/arithmetic.h"

static struct extent extent_of(const int16_t *row, int count)
{
    int16_t lowest = INT16_MAX, highest = INT16_MIN;
    for (int i = 0; i < count; i++) {
        lowest = least(lowest, row[i]);
        highest = greatest(highest, row[i]);
    }
    return (struct extent){lowest, highest};
}

static int quantise(int16_t *dst, const int16_t *src, const struct quantiser *how, int count)
{
    const struct quantiser q = *how;
    int clipped = 0;
    for (int i = 0; i < count; i++) {
        clipped += (src[i] < q.lowest) | (src[i] > q.highest);
        dst[i] = (int16_t)((saturate16((src[i] * q.gain + q.offset) >> q.shift) & q.mask) ^ q.flip);
    }
    return clipped;
}

#endif
