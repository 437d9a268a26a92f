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

struct swing {
    int16_t room, u, v;
};

static inline struct swing swing_at(const int16_t *const rows[3], int i,
                                    const struct swing_limits *limits)
{
    const int16_t *gains = limits->gains;
    return (struct swing){
        saturate16(min_int(rows[0][i] - limits->lowest, limits->highest - rows[0][i])),
        greatest(add_saturated(scale(rows[1][i], gains[0]), scale(rows[2][i], gains[1])),
                 -INT16_MAX),
        scale(rows[2][i], gains[2])};
}

static int count_legal(const int16_t *const rows[3], const struct swing_limits *limits, int count)
{
    for (int block = 0; block < count; block += BLOCK) {
        int illegal = 0;
        for (int i = block; i < block + BLOCK; i++) {
            struct swing at = swing_at(rows, i, limits);
            illegal |= (at.room < 0) | (add_saturated(scale(at.u, at.u), scale(at.v, at.v)) >
                                        scale(at.room, at.room));
        }
        if (illegal)
            return block;
    }
    return count;
}

static void fit_swing(int16_t *dst, const int16_t *const rows[3], const struct swing_limits *limits,
                      int count)
{
    for (int i = 0; i < count; i++) {
        struct swing at = swing_at(rows, i, limits);
        float ratio = (float)(at.room * at.room + 1) / (float)(at.u * at.u + at.v * at.v + 1);
        dst[i] =
            (int16_t)(at.room < 0 ? at.room : (int)((ratio < 1 ? ratio : 1) * (float)INT16_MAX));
    }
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
